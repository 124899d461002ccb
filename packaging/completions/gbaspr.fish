# fish completion for gbaspr
set -l first -c gbaspr -f -n __fish_use_subcommand
complete $first -a pack -d 'Compile sheets or images'
complete $first -a init -d 'Print a sheet for some images'
complete $first -a watch -d 'Pack again on every save'
complete $first -a verify -d 'Judge packed files against the art'
complete $first -a render -d 'Draw memory dumps to a PNG'
complete $first -a runtime -d 'Print the console runtime header'
complete $first -a 'grit gfx2gba png2asset' -d "Take that tool's command line"
complete $first -l version -d 'Print the version'
complete -c gbaspr -l help -d 'Print help'

set -l verify -c gbaspr -n '__fish_seen_subcommand_from pack watch verify'
complete $verify -s o -l output -x -a '(__fish_complete_directories)' -d 'Folder of the output files'
complete $verify -s j -l jobs -x -d 'Threads to use'
complete $verify -s q -l quiet -d 'Print no summary'
complete $verify -l diagnostics -x -a 'text json' -d 'Form of errors and warnings'
complete $verify -l frame -x -d 'Frame size of an image without a sheet'
complete $verify -l bpp -x -a '2 4 8' -d 'Depth of an image without a sheet'
complete $verify -l target -x -a 'gba gb gbc' -d 'Console of an image without a sheet'

set -l pack -c gbaspr -n '__fish_seen_subcommand_from pack watch'
complete $pack -l emit -x -d 'Output formats' \
    -a '(__fish_complete_list , "string split \' \' \'c asm bin json gbdk rgbds butano preview html apng indexed\'")'
complete $pack -l depfile -r -d 'Write make rules'
complete $pack -l if-changed -d 'Leave identical files untouched'
complete $pack -l strict -d 'Treat warnings as errors'
complete $pack -l force -d 'Overwrite files that gbaspr did not generate'

set -l render -c gbaspr -n '__fish_seen_subcommand_from render'
complete $render -l target -x -a 'gba gb gbc'
complete $render -l vram -r
complete $render -l pal -r
complete $render -l oam -r
complete $render -l io -r
complete $render -l bg-vram -r
complete $render -l bg-pal -r
complete $render -s o -l output -r
complete $render -l mapping -x -a '1d 2d'
complete $render -l mode -x -a '0 1 2 3 4 5'
complete $render -l mosaic -x
complete $render -l obj-height -x -a '8 16'
complete $render -l backdrop -x
