"""Where the system has no stb, CMake takes a download only if it has the right hash."""
import hashlib

from support.project import ROOT, Project, main, needs

HEADER = b"/* stands in for stb_image.h */\n"
HASH = "-DGBASPR_STB_SHA256=" + hashlib.sha256(HEADER).hexdigest()


class Download(Project):
    @needs("cmake")
    def test_the_hash_decides(self):
        source = self.write("mirror/header.h", HEADER)

        def configure(*options, status=0):
            return self.tool("cmake", f"-DGBASPR_STB_URL={source.as_uri()}", *options, "-DCMAKE_FIND_ROOT_PATH=none",
                             "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY", "-P", ROOT / "cmake/Stb.cmake", status=status)
        self.assertIn("another hash", configure(status=1).stderr)
        self.assertEqual(list((self.folder / "stb").iterdir()), [])
        configure(HASH)
        self.assertEqual(self.read("stb/stb_image.h"), HEADER)
        source.unlink()
        configure(HASH)
        self.assertIn("-DSTB_INCLUDE_DIR", configure(status=1).stderr)


if __name__ == "__main__":
    main()
