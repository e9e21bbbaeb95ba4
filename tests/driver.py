"""Works the window as a user does, with mouse and key events."""

from PySide6.QtCore import QEvent, QMimeData, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDropEvent, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QLineEdit, QPushButton

from crestline.units import DisplayUnit
from crestline_gui.pages.tabs import Tabs
from crestline_gui.report.content import compose
from crestline_gui.widgets.fields import Field
from crestline_gui.wizard import TITLES

LEFT = Qt.MouseButton.LeftButton


def number_in(fact):
    """Without its unit and datum."""
    return float(fact.split()[0])


class Driver:
    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window
        window.resize(1366, 728)
        window.show()
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)

    @property
    def study(self):
        return self.window.session.study

    @property
    def page(self):
        return self.window.wizard.page

    @property
    def facts(self):
        """The values on show, by the ids of the facts."""
        shown = self.page.panel.facts.texts().values()
        return dict(zip(self.page.panel.facts.ids if shown else (), shown, strict=True))

    @property
    def report_text(self):
        blocks = compose(self.study, DisplayUnit())
        return " ".join(block.html() for block in blocks if not block.figure).replace("\u00a0", " ")

    @property
    def dialog(self):
        return next(each for each in self.window.findChildren(QDialog) if each.isVisible())

    def settle(self):
        self.qtbot.waitUntil(lambda: not self.window.session.worker.busy, timeout=120_000)
        self.qtbot.waitUntil(lambda: self.window.is_welcoming or not self.window.wizard.arrival.isActive())
        self.qtbot.waitUntil(
            lambda: not any(each.first_draw.isActive() for each in self.window.findChildren(Tabs))
        )
        QApplication.processEvents()

    def start(self, study):
        self.window.session.start(study)
        self.window.show_step("records")
        self.settle()
        return self

    def shut(self):
        self.window.session.worker.stop()
        self.window.recovery.release()
        self.window.hide()
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def drop(self, *paths):
        files = QMimeData()
        files.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
        self.window.dropEvent(
            QDropEvent(QPointF(), Qt.DropAction.CopyAction, files, LEFT, Qt.KeyboardModifier.NoModifier)
        )
        self.settle()

    def click(self, text, within=None):
        buttons = (within or self.window).findChildren(QPushButton)
        QTest.mouseClick(next(each for each in buttons if each.isVisible() and text in each.text()), LEFT)
        self.settle()

    def go(self, step):
        steps = self.window.wizard.rail.steps
        QTest.mouseClick(
            steps.viewport(), LEFT, pos=steps.visualItemRect(steps.item(list(TITLES).index(step))).center()
        )
        self.settle()

    def field(self, name):
        return self.page.findChild(Field, name)

    def type(self, name, text, enter=True):
        editor = self.field(name).editor
        editor.setFocus()
        editor.selectAll()
        QTest.keyClick(editor, Qt.Key.Key_Delete)
        QTest.keyClicks(editor, text)
        if enter:
            QTest.keyClick(editor, Qt.Key.Key_Return)
        self.settle()

    def choose(self, name, text):
        editor = self.field(name).editor
        editor.showPopup()
        editor.view().setCurrentIndex(editor.model().index(editor.findText(text), 0))
        QTest.keyClick(editor.view(), Qt.Key.Key_Return)
        self.settle()

    def accept_the_wall(self):
        """Answers the questions that come before a crest: the wall as it stands, with the waves at its toe."""
        for name in ("wall_confirmed", "waves_at_toe"):
            button = self.page.findChild(QPushButton, f"{name}_button")
            if button and button.isVisible():
                QTest.mouseClick(button, LEFT)
                self.settle()

    def fill(self, text):
        """The dialog for a typed table."""
        self.dialog.editor.setPlainText(text)
        self.click("OK", self.dialog)

    def press(self, key, modifier=Qt.KeyboardModifier.ControlModifier):
        self.window.activateWindow()
        self.qtbot.waitUntil(self.window.isActiveWindow)
        QTest.keyClick(QApplication.focusWidget() or self.window, key, modifier)
        self.settle()

    def grip(self, plot, name):
        """The pixel of a handle, or of the middle of a line."""
        canvas = self.page.plots[plot].canvas
        layer = [each for each in canvas.figure.layers if getattr(each, "grip", "") == name][-1]
        middle = len(layer.x) // 2
        return canvas.pixel_of(
            layer.x[middle] if len(layer.x) != 2 else layer.x.mean(), layer.y[middle]
        ).toPoint()

    def hover(self, canvas, point):
        """QTest would move the real pointer, whose event goes to whichever window is on top."""
        surface, none = canvas.viewport(), Qt.MouseButton.NoButton
        places = (point, surface.mapToGlobal(point))
        QApplication.sendEvent(
            surface, QMouseEvent(QEvent.Type.MouseMove, *places, none, none, Qt.KeyboardModifier.NoModifier)
        )

    def drag(self, plot, start, offset, on_the_way=lambda: None):
        surface = self.page.plots[plot].canvas.viewport()
        QTest.mousePress(surface, LEFT, pos=start)
        for step in range(1, 5):
            QTest.mouseMove(surface, start + offset * step / 4)
            on_the_way()
        QTest.mouseRelease(surface, LEFT, pos=start + offset)
        self.settle()

    def answer(self, *replies):
        """For the modal dialogs that come next: a path for a file dialog, or a message box's button."""
        waiting, timer = list(replies), QTimer(self.window, interval=10)

        def reply():
            if not (dialog := QApplication.activeModalWidget()):
                return
            answer = waiting.pop(0)
            if not waiting:
                timer.stop()
            if isinstance(dialog, QFileDialog):
                dialog.findChild(QLineEdit, "fileNameEdit").setText(str(answer))
                QTimer.singleShot(0, dialog.accept)
            else:
                QTimer.singleShot(0, dialog.button(answer).click)

        timer.timeout.connect(reply)
        timer.start()
