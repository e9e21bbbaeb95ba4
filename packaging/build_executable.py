"""Builds dist/crestline, a folder with both programs, and then this system's installers."""

import platform
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

from notices import write_notices
from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

from crestline import Study, __version__
from crestline_resources import resource

ROOT = Path(__file__).resolve().parents[1]
BUILD, DIST, HERE = ROOT / "build", ROOT / "dist", ROOT / "packaging"
FOLDER = DIST / "crestline"
STEM = f"crestline-{__version__}"


def main() -> None:
    shutil.rmtree(DIST, ignore_errors=True)
    BUILD.mkdir(exist_ok=True)
    if suffix := {"win32": "ico", "darwin": "icns"}.get(sys.platform):
        draw_icon(BUILD / f"crestline.{suffix}")
    run(sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level", "WARN", HERE / "crestline.spec")
    if sys.platform == "linux":
        strip_symbols()
    add_extras()
    size = sum(path.lstat().st_size for path in FOLDER.rglob("*"))
    print(f"{FOLDER}: {size / 1e6:.0f} MB")
    {"win32": windows_installer, "darwin": mac_image}.get(sys.platform, linux_packages)()


def draw_icon(path: Path) -> None:
    reader = QImageReader(str(resource("icon.svg")))
    reader.setScaledSize(QSize(256, 256))
    if not reader.read().save(str(path)):
        sys.exit(f"Qt could not write {path.name}.")


def strip_symbols() -> None:
    """Not from the libraries that wheels carry in *.libs folders: they were patched, and stripping breaks them."""
    found = (
        path for pattern in ("*.cpython-*.so", "*.abi3.so", "libpython*") for path in FOLDER.rglob(pattern)
    )
    run("strip", "--strip-unneeded", *(path for path in found if not path.is_symlink()))


def add_extras() -> None:
    shutil.copy(ROOT / "LICENSE", FOLDER / "LICENSE.txt")
    shutil.copytree(resource("help"), FOLDER / "help")
    draw_icon(FOLDER / "crestline.png")
    write_notices(FOLDER / "THIRD-PARTY-NOTICES.txt", FOLDER / "_internal")
    Study.example().save(FOLDER / "simulated-example.crestline")


def linux_packages() -> None:
    for name in ("crestline.desktop", "add-to-menu.sh"):
        shutil.copy(HERE / "linux" / name, FOLDER)
    with tarfile.open(DIST / f"{STEM}-linux-{platform.machine()}.tar.gz", "w:gz", compresslevel=6) as archive:
        archive.add(FOLDER, "crestline", filter=owned_by_root)
    if shutil.which("dpkg-deb"):
        debian_package()
    else:
        print("No .deb was made, since dpkg-deb is not installed.")


def owned_by_root(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
    return member


def debian_package() -> None:
    tree = BUILD / "deb"
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(
        FOLDER, tree / "opt/crestline", symlinks=True, ignore=shutil.ignore_patterns("add-to-menu.sh")
    )
    for source, target in (
        (HERE / "linux/crestline.desktop", "usr/share/applications/crestline.desktop"),
        (HERE / "linux/crestline.xml", "usr/share/mime/packages/crestline.xml"),
        (resource("icon.svg"), "usr/share/icons/hicolor/scalable/apps/crestline.svg"),
        (ROOT / "LICENSE", "usr/share/doc/crestline/copyright"),
    ):
        (tree / target).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, tree / target)
    for folder in ("usr/bin", "DEBIAN"):
        (tree / folder).mkdir()
    for name in ("crestline", "crestline-cli"):
        (tree / "usr/bin" / name).symlink_to(f"/opt/crestline/{name}")
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    control = (HERE / "linux/control").read_text("utf-8")
    values = {"version": __version__, "architecture": architecture, "libc": platform.libc_ver()[1]}
    (tree / "DEBIAN/control").write_text(control.format(**values), "utf-8")
    run("dpkg-deb", "--root-owner-group", "-Zgzip", "-z6", "--build", tree, DIST)


def windows_installer() -> None:
    usual = Path("C:/Program Files (x86)/Inno Setup 6/ISCC.exe")
    if compiler := shutil.which("iscc") or (usual if usual.exists() else None):
        run(compiler, f"/DVersion={__version__}", HERE / "windows/crestline.iss")
    else:
        print("No installer was made, since Inno Setup is not installed.")


def mac_image() -> None:
    disk = BUILD / "disk"
    shutil.rmtree(disk, ignore_errors=True)
    shutil.copytree(DIST / "Crestline.app", disk / "Crestline.app", symlinks=True)
    for path in (*FOLDER.glob("*.txt"), *FOLDER.glob("*.crestline")):
        shutil.copy(path, disk)
    (disk / "Applications").symlink_to("/Applications")
    run("hdiutil", "create", "-volname", "Crestline", "-srcfolder", disk, DIST / f"{STEM}-macos.dmg")


def run(*command: str | Path) -> None:
    subprocess.run(command, cwd=ROOT, check=True)


if __name__ == "__main__":
    main()
