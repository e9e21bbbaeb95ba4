# One folder with both programs. Run it through `python packaging/run.py build`, which makes the icons first.
import sys
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files

from crestline import __version__

ROOT = Path(SPECPATH).parent
ICON = {"win32": str(ROOT / "build/crestline.ico"), "darwin": str(ROOT / "build/crestline.icns")}.get(sys.platform)
# Optional imports of the libraries, which Crestline never reaches.
UNUSED = [
    *("tkinter", "matplotlib", "IPython", "pytest", "hypothesis", "mypy", "setuptools", "pydantic.mypy"),
    *("pydantic.v1", "PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick", "PySide6.QtDBus"),
    *("sqlite3", "scipy.io._fast_matrix_market._fmm_core"),
    "readline",  # under the GPL, and only for interactive prompts
]
# Translations, colour maps, and plugins: for GTK, QML, the network, and formats that are never opened.
UNUSED_FILES = (
    *("Qt/translations", "PySide6/translations", "libqgtk3", "virtualkeyboard", "libqvnc", "libqtuiotouch"),
    *("plugins/tls", "plugins/networkinformation", "egldeviceintegrations", "libqeglfs", "Qt6EglFS", "libqpdf"),
    *("libqwebp", "libqtiff", "libqjp2", "pyqtgraph/colors/maps", "pyqtgraph/icons/peegee"),
)
DATA = [each for package in ("utide", "crestline", "crestline_resources", "tzdata") for each in collect_data_files(package)]


def without_orphans(files):
    """Leaves out the Linux libraries that only the dropped plugins needed."""

    def is_library(name):
        return Path(name).name.startswith("lib") and Path(name).parent.as_posix() in (".", "PySide6/Qt/lib")

    roots = [source for name, source, kind in files if kind in ("BINARY", "EXTENSION") and not is_library(name)]
    needed = {Path(name).name for source in roots for name, _ in get_imports(source)}
    return [each for each in files if not is_library(each[0]) or Path(each[0]).name in needed or "libpython" in each[0]]


def program(name, script, console):
    found = Analysis(
        [str(ROOT / script)],
        pathex=[str(ROOT / folder) for folder in ("analysis", "gui", "resources")],
        datas=DATA,
        hiddenimports=["numpy.core.multiarray"],  # named inside utide's stored tables
        excludes=UNUSED,
        optimize=0 if console else 2,  # docstrings are the command line's help, and nothing to the window
    )
    files = found.binaries + found.datas
    used = [each for each in files if not any(part in Path(each[0]).as_posix() for part in UNUSED_FILES)]
    used = without_orphans(used) if sys.platform == "linux" else used
    return EXE(PYZ(found.pure), found.scripts, exclude_binaries=True, name=name, console=console, icon=ICON), used


folder = COLLECT(
    *program("crestline", "gui/crestline_gui/__main__.py", console=False),
    *program("crestline-cli", "analysis/crestline/cli/__main__.py", console=True),
    name="crestline",
)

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
            "NSHighResolutionCapable": True,
        },
    )
