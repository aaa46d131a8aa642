#!/bin/sh
# sh pkgconfig/install.sh install LINK_COMMAND... | uninstall
# install.mk runs this, and gives the folders and the other settings in the environment.
# shellcheck disable=SC2154,SC2086 # those settings, some of which are lists of words
set -eu

# In `make PREFIX=~/.local`, bash expands the tilde but dash and zsh do not.
absolute() {
    case $1 in
    \~ | \~/*) set -- "$HOME${1#?}" ;;
    \~*)
        user=${1%%/*}
        home=$(getent passwd "${user#?}" | cut -d: -f6)
        set -- "${home:?there is no home folder $user}${1#"$user"}"
        ;;
    esac
    [ -z "$1" ] || realpath -ms -- "$1"
}

for name in DESTDIR prefix bindir libdir includedir man1dir pkgconfigdir cmakedir; do
    eval "$name=\$(absolute \"\$$name\")"
done
prefix=${prefix%/}

# The way from one folder to another. The loader and CMake start from where a file really lies, so
# symbolic links are followed.
relative() {
    realpath -m --relative-to="$DESTDIR$1" "$DESTDIR$2"
}

# A folder for sspd.pc: relative to the prefix where it can be, so that pkg-config can move it.
for_pkg_config() {
    case $1 in "$prefix"/*) set -- "\${prefix}${1#"$prefix"}" ;; esac
    printf '%s\n' "$1" | sed 's/[ #"'\'']/\\&/g'
}

# fill TEMPLATE FOLDER NAME=VALUE...: installs pkgconfig/TEMPLATE.in with each @NAME@ replaced.
fill() {
    template=$1 folder=$2
    shift 2
    printf '%s\n' "$@" "VERSION=$VERSION" "SONAME=$SONAME" |
        sed 's/[\\&|]/\\&/g; s/^\([A-Z]*\)=\(.*\)/s|@\1@|\2|g/' >"$scratch/script"
    sed -f "$scratch/script" "pkgconfig/$template.in" >"$scratch/$template"
    $INSTALL_DATA "$scratch/$template" "$DESTDIR$folder"
}

install_all() {
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    for folder in "$bindir" "$libdir" "$includedir/sspd" "$man1dir" "$pkgconfigdir" "$cmakedir"; do
        [ -d "$DESTDIR$folder" ] || $INSTALL -d "$DESTDIR$folder"
    done

    # The command is linked again for its new place. The relative path lets the tree be moved, and
    # the absolute one serves where a staged tree lands on symbolic links.
    rpath=
    if [ "$RPATH" = yes ]; then
        set -- "$@" -Xlinker -rpath -Xlinker "\$ORIGIN/$(relative "$bindir" "$libdir"):$libdir"
        rpath=" -Wl,-rpath,\${libdir}"
    fi
    "$@" -o "$scratch/sspd"
    $INSTALL_PROGRAM "$scratch/sspd" "$DESTDIR$bindir"
    $INSTALL_PROGRAM "$OUT/libsspd.so.$VERSION" "$DESTDIR$libdir"
    ln -sf "libsspd.so.$VERSION" "$DESTDIR$libdir/$SONAME"
    ln -sf "$SONAME" "$DESTDIR$libdir/libsspd.so"
    $INSTALL_DATA "$OUT/libsspd.a" "$DESTDIR$libdir"
    $INSTALL_DATA include/sspd/*.h "$DESTDIR$includedir/sspd"
    $INSTALL_DATA docs/sspd.1 "$DESTDIR$man1dir"
    fill sspd.pc "$pkgconfigdir" "PREFIX=$(for_pkg_config "$prefix")" "RPATH=$rpath" \
        "LIBDIR=$(for_pkg_config "$libdir")" "INCLUDEDIR=$(for_pkg_config "$includedir")" \
        "REQUIRES=$REQUIRES"
    fill sspd-config.cmake "$cmakedir" "LIBDIR=$(relative "$cmakedir" "$libdir")" \
        "INCLUDEDIR=$(relative "$cmakedir" "$includedir")"
    # The fifth byte of an ELF file is 1 for 32 bits, and 2 for 64.
    fill sspd-config-version.cmake "$cmakedir" \
        "POINTER=$((4 * $(od -An -tu1 -j4 -N1 "$DESTDIR$libdir/libsspd.so")))"
    case $DESTDIR:$prefix in :/usr | :/usr/local) ldconfig 2>/dev/null || true ;; esac
}

uninstall_all() {
    for file in "$bindir/sspd" "$man1dir/sspd.1" "$pkgconfigdir/sspd.pc" \
        "$cmakedir/sspd-config.cmake" "$cmakedir/sspd-config-version.cmake" \
        "$libdir/libsspd.a" "$libdir/libsspd.so" "$libdir/$SONAME" "$libdir/libsspd.so.$VERSION"; do
        rm -f "$DESTDIR$file"
    done
    for header in include/sspd/*.h; do
        rm -f "$DESTDIR$includedir/${header#include/}"
    done
    rmdir "$DESTDIR$includedir/sspd" "$DESTDIR$cmakedir" 2>/dev/null || true
}

goal=$1
shift
"${goal}_all" "$@"
