# One folder with both programs. Run it through `python packaging/run.py build`, which makes the icons first.
import re
import sys
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files

sys.path.insert(0, SPECPATH)

from stand_ins import REPLACED

from crestline import __version__

ROOT, BUILD = Path(SPECPATH).parent, Path(workpath).parent
ICON = {"win32": str(BUILD / "crestline.ico"), "darwin": str(BUILD / "crestline.icns")}.get(sys.platform)
# Optional imports of the libraries, which Crestline never reaches.
UNUSED = [
    *("tkinter", "matplotlib", "IPython", "pytest", "hypothesis", "mypy", "setuptools", "pydantic.mypy"),
    *("pydantic.v1", "PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick", "PySide6.QtDBus"),
    *("sqlite3", "scipy.io._fast_matrix_market._fmm_core"),
    *("PySide6.QtTest", "lxml.html", "lxml.isoschematron", "lxml.objectify", "lxml.sax"),
    *("ssl", "_ssl", "pydoc_data"),
    "readline",  # under the GPL, and only for interactive prompts
    *(["_hashlib"] if sys.platform == "win32" else []),  # brings 7 MB of OpenSSL; Python has its own SHA-256
]
# Translations, colour maps, and plugins: for GTK, QML, the network, and formats that are never opened.
UNUSED_FILES = (
    *("Qt/translations", "PySide6/translations", "libqgtk3", "virtualkeyboard", "libqvnc", "qtuiotouch"),
    *("plugins/tls", "plugins/networkinformation", "egldeviceintegrations", "libqeglfs", "Qt6EglFS", "libqpdf"),
    *("qwebp", "qtiff", "libqjp2", "pyqtgraph/colors/maps", "pyqtgraph/icons/peegee"),
    *("libqlinuxfb", "libqvkkhrdisplay", "libqminimalegl", "libqevdev", "opengl32sw", "default-docx-template"),
    *("Qt6Network.dll", "qdirect2d"),
    *("ucrtbase.dll", "api-ms-win-"),  # part of Windows since 10
)
DATA = [each for package in ("crestline", "crestline_resources", "tzdata") for each in collect_data_files(package)]
# python-docx opens its templates by way of docx/parts/.., so that folder must exist.
DATA += collect_data_files("docx", include_py_files=True, includes=["parts/__init__.py"])
# rich imports Pygments, but is never given code to colour.
UNUSED_LEXER = re.compile(r"pygments\.lexers\.(?!_mapping|special)")
QT_HOOK = "pyi_rth_pyside6"


def without_orphans(files):
    """Leaves out the Linux libraries that only the dropped plugins needed."""

    def is_library(name):
        return Path(name).name.startswith("lib") and Path(name).parent.as_posix() in (".", "PySide6/Qt/lib")

    roots = [source for name, source, kind in files if kind in ("BINARY", "EXTENSION") and not is_library(name)]
    needed = {Path(name).name for source in roots for name, _ in get_imports(source)}
    return [each for each in files if not is_library(each[0]) or Path(each[0]).name in needed or "libpython" in each[0]]


found = Analysis(
    [str(ROOT / "packaging/start.py")],
    pathex=[str(ROOT / folder) for folder in ("analysis", "gui", "resources")],
    datas=DATA,
    excludes=[*UNUSED, *REPLACED],
)
files = found.binaries + found.datas
files = [each for each in files if not any(part in Path(each[0]).as_posix() for part in UNUSED_FILES)]
if sys.platform == "linux":
    files = without_orphans(files)

# As a script Qt's hook would slow the command line too. As a module, start.py runs it for the window alone.
scripts = [each for each in found.scripts if each[0] != QT_HOOK]
hook = [(name, source, "PYMODULE") for name, source, _ in found.scripts if name == QT_HOOK]
found.pure[:] = [each for each in found.pure if not UNUSED_LEXER.match(each[0])]
modules = PYZ(found.pure, hook)


def program(name, console):
    """On Linux its modules lie beside it, where the other program's can be a link to them."""
    is_whole = sys.platform != "linux"
    return EXE(modules, scripts, exclude_binaries=True, append_pkg=is_whole, name=name, console=console, icon=ICON)


folder = COLLECT(program("crestline", console=False), program("crestline-cli", console=True), files, name="crestline")

if sys.platform == "darwin":
    study = {"CFBundleTypeName": "Crestline study", "CFBundleTypeExtensions": ["crestline"], "CFBundleTypeRole": "Editor"}
    BUNDLE(
        folder,
        name="Crestline.app",
        icon=ICON,
        version=__version__,
        bundle_identifier="org.crestline.Crestline",
        info_plist={
            "CFBundleExecutable": "crestline",
            "CFBundleDocumentTypes": [study],
            "LSBackgroundOnly": False,
            "LSMinimumSystemVersion": "15.0",  # that of the pinned netCDF4 on Apple silicon
            "NSHighResolutionCapable": True,
        },
    )
