"""ZX0 beside the BIOS formats, and beside salvador, whose streams are all but the shortest possible."""
import shutil
from pathlib import Path

from PIL import Image

from measure import GBASPR, Art, Command, corpus_art, peer, race, report, run, write_sheet


def resident_art(corpus: Path | None) -> list[Art]:
    """The images of game/ that fit one bank, and VRAM."""
    images = ((art, Image.open(art.path)) for art in corpus_art(corpus, "game"))
    return [art for art, image in images if image.getcolors(16) and image.width * image.height <= 65536]


def zx0(corpus: Path | None) -> None:
    ours: list[Command] = []
    theirs: list[Command] = []
    sizes = dict.fromkeys(("zx0", "best", "none", "salvador"), 0)
    for art in resident_art(corpus):
        name = art.path.stem
        for codec in "zx0", "best", "none":
            keys = art.sheet | {"name": name, "storage": "resident", "compression": codec}
            pack = [GBASPR, "pack", write_sheet(f"{name}_{codec}", keys), "--emit", "bin"]
            run(pack)
            sizes[codec] += Path(f"{name}.tiles.bin").stat().st_size
            ours += [pack] if codec == "zx0" else []
        theirs.append([peer("salvador"), Path(shutil.copy(f"{name}.tiles.bin", f"{name}.raw")).resolve(), "peer.zx0"])
        run(theirs[-1])
        sizes["salvador"] += (Path("peer.zx0").stat().st_size + 3) // 4 * 4
    report(f"The tiles of {len(ours)} images of game/ in ZX0",
           f"{sizes['zx0']} bytes of {sizes['none']}: {sizes['zx0'] / sizes['best']:.3f} of `best`, "
           f"{sizes['zx0'] / sizes['salvador']:.3f} of salvador's")
    packing, compressing = race(ours, theirs, rounds=1)
    report("Packing them, against salvador compressing them, one process each",
           f"{packing:.2f} s: {compressing / packing:.0f} times as fast")
