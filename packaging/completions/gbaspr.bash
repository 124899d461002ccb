# bash completion for gbaspr. Where nothing is offered, bash falls back on file names.
_gbaspr() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} prefix='' words=''
    local verify='--output --jobs --quiet --diagnostics --frame --bpp --target --help'
    case $before in
    --emit)
        words='c asm bin json gbdk rgbds butano preview html apng indexed'
        [[ $word != *,* ]] || prefix=${word%,*},
        ;;
    --target) words='gba gb gbc' ;;
    --mapping) words='1d 2d' ;;
    --bpp) words='2 4 8' ;;
    --obj-height) words='8 16' ;;
    --diagnostics) words='text json' ;;
    *)
        case $COMP_CWORD,${COMP_WORDS[1]},$word in
        1,*) words='pack init watch verify render runtime grit gfx2gba png2asset --help --version' ;;
        *,pack,-* | *,watch,-*) words="$verify --emit --depfile --if-changed --strict --force" ;;
        *,verify,-*) words=$verify ;;
        *,render,-*)
            words='--target --vram --pal --oam --io --bg-vram --bg-pal --output --mapping --mode --mosaic --obj-height --backdrop --help'
            ;;
        esac
        ;;
    esac
    # macOS still has bash 3, which lacks mapfile.
    # shellcheck disable=SC2207
    COMPREPLY=($(compgen -P "$prefix" -W "$words" -- "${word#"$prefix"}"))
}
complete -o default -F _gbaspr gbaspr
