"""The dialog: a form made from the fields, which is checked as it is filled in."""

from __future__ import annotations

from contextlib import closing
from typing import Any, Iterable

import FreeCADGui
from PySide import QtCore, QtGui

from . import results
from .command import CATALOG, Call, Field, ThreadgenError, fields, text
from .feature import add

try:
    from PySide import QtWidgets
except ImportError:  # FreeCAD 0.20 has them in QtGui
    QtWidgets = QtGui

_PAUSE, _POLL = 300, 50
"""In ms: after a key press before checking, and between looks at a running check."""
_COLOURS = {"pass": "#1d7a38", "warn": "#9a6400", "fail": "#b3261e", "error": "#b3261e", "": "#5f6368"}
_START = {"thread": "Tr20x4", "length": "100"}
"""For the fields that are required."""


class Form:
    """Some fields, in a scrolling column. An empty one is left to threadgen."""

    def __init__(self, rows: Iterable[Field], changed: Any) -> None:
        self.editors: dict[str, Any] = {}
        self._hints: dict[str, str] = {}
        page = QtWidgets.QWidget()
        layout = QtWidgets.QFormLayout(page)
        for field in sorted(rows, key=lambda each: not each.required):
            choices = ["no", "yes"] if field.type == "Bool" else field.choices
            if choices:
                box = QtWidgets.QComboBox()
                box.setEditable(True)
                box.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
                box.setCompleter(None)  # it would turn M8 into M80 as one types
                box.addItems(["", *(each for each in choices if each != field.blank)])
                editor = box.lineEdit()
            else:
                box = editor = QtWidgets.QLineEdit()
            box.setObjectName(field.name)
            box.setToolTip(field.description)
            editor.setText(_START.get(field.name, "") if field.required else "")
            editor.textChanged.connect(changed)
            layout.addRow(results.words(field.name).capitalize(), box)
            self.editors[field.name], self._hints[field.name] = editor, field.description
        self.widget = QtWidgets.QScrollArea()
        self.widget.setWidgetResizable(True)
        self.widget.setWidget(page)
        self.suggest({})

    def values(self) -> dict[str, str]:
        return {name: editor.text() for name, editor in self.editors.items() if editor.text().strip()}

    def suggest(self, chosen: dict[str, Any]) -> None:
        """Shows in each empty field what threadgen chose for it, or else what it means."""
        for name, editor in self.editors.items():
            value = chosen.get(name)
            shown = f"{value:g}" if isinstance(value, float) else text(value)
            editor.setPlaceholderText(shown or self._hints[name])


class Dialog(QtWidgets.QDialog):  # type: ignore[misc]
    def __init__(self, parent: Any) -> None:
        super().__init__(parent)
        self.setObjectName("threadgen")
        self.setWindowTitle("Add a lead screw or a nut")
        self.setAttribute(QtCore.Qt.WA_DeleteOnClose)
        self._call: Call | None = None
        self._timer = QtCore.QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._check)

        self._parts = QtWidgets.QTabWidget()
        self._duties = QtWidgets.QStackedWidget()
        self._forms: list[tuple[str, Form, Form]] = []
        for kind in ("screw", "nut"):
            rows = fields(kind).values()
            part = Form((each for each in (CATALOG, *rows) if each.group != "Duty"), self._changed)
            duty = Form((each for each in rows if each.group == "Duty"), self._changed)
            self._parts.addTab(part.widget, kind.capitalize())
            self._duties.addWidget(duty.widget)
            self._forms.append((kind, part, duty))
        self._parts.currentChanged.connect(self._switched)
        self._checked = QtWidgets.QGroupBox("Check against a duty")
        self._checked.setCheckable(True)
        self._checked.setChecked(False)
        self._checked.toggled.connect(self._changed)
        QtWidgets.QVBoxLayout(self._checked).addWidget(self._duties)

        self._verdict = QtWidgets.QLabel()
        self._verdict.setObjectName("verdict")
        self._verdict.setTextFormat(QtCore.Qt.PlainText)
        self._verdict.setWordWrap(True)
        self._details = QtWidgets.QPlainTextEdit()
        self._details.setReadOnly(True)
        self._details.setFont(QtGui.QFontDatabase.systemFont(QtGui.QFontDatabase.FixedFont))
        buttons = QtWidgets.QDialogButtonBox()
        self._add = buttons.addButton("Add", QtWidgets.QDialogButtonBox.AcceptRole)
        self._add.setObjectName("add")
        buttons.addButton(QtWidgets.QDialogButtonBox.Cancel)
        buttons.accepted.connect(self._build)
        buttons.rejected.connect(self.reject)
        self.finished.connect(self._stop)

        grid = QtWidgets.QGridLayout(self)
        grid.addWidget(self._parts, 0, 0)
        grid.addWidget(self._checked, 0, 1)
        for row, widget in enumerate((self._verdict, self._details, buttons), 1):
            grid.addWidget(widget, row, 0, 1, 2)
        grid.setRowStretch(0, 3)
        grid.setRowStretch(2, 2)
        grid.setColumnStretch(0, 1)
        grid.setColumnStretch(1, 1)
        self.resize(860, 640)
        self._changed()

    def _request(self) -> tuple[str, dict[str, str]]:
        kind, part, duty = self._forms[self._parts.currentIndex()]
        return kind, {**part.values(), **(duty.values() if self._checked.isChecked() else {})}

    def _switched(self, index: int) -> None:
        """The thread and the duty go along to the other part."""
        _, old_part, old_duty = self._forms[1 - index]
        _, part, duty = self._forms[index]
        for name in ("thread", CATALOG.name):
            part.editors[name].setText(old_part.editors[name].text())
        for name in duty.editors.keys() & old_duty.editors.keys():
            duty.editors[name].setText(old_duty.editors[name].text())
        self._duties.setCurrentIndex(index)
        self._changed()

    def _stop(self, *_: object) -> None:
        self._timer.stop()
        if self._call:
            self._call.close()
            self._call = None

    def _changed(self, *_: object) -> None:
        self._stop()
        self._say("", "Checking...")
        self._timer.start(_PAUSE)

    def _check(self) -> None:
        """Starts a check, and comes back until it has finished."""
        part = self._forms[self._parts.currentIndex()][1]
        try:
            call = self._call = self._call or Call(*self._request(), ".json")
            if not call.finished:
                self._timer.start(_POLL)
                return
            self._call = None
            with closing(call):
                record = call.record()
        except ThreadgenError as error:
            part.suggest({})
            self._say("error", str(error))
        else:
            part.suggest(record["part"])
            self._say((record["sizing"] or {}).get("verdict", ""), results.verdict(record), _details(record))

    def _say(self, status: str, headline: str, details: str = "") -> None:
        self._verdict.setStyleSheet(f"background: {_COLOURS[status]}; color: white; padding: 6px")
        self._verdict.setText(headline)
        self._details.setPlainText(details)
        self._add.setEnabled(status != "error")

    def _build(self) -> None:
        self._stop()
        self._say("", "Building...")
        self.repaint()
        QtWidgets.QApplication.setOverrideCursor(QtCore.Qt.WaitCursor)
        try:
            obj = add(*self._request())
        except ThreadgenError as error:
            self._say("error", str(error))
            return
        finally:
            QtWidgets.QApplication.restoreOverrideCursor()
        FreeCADGui.Selection.clearSelection()
        FreeCADGui.Selection.addSelection(obj)
        view = FreeCADGui.ActiveDocument.ActiveView
        if hasattr(view, "fitAll"):  # a spreadsheet or a drawing may be in front
            view.fitAll()
        self.accept()


def _details(record: Any) -> str:
    sizing = record["sizing"] or {"checks": {}}
    lines = []
    for name, check in sizing["checks"].items():
        lines.append(f"{results.words(name):<16}{check['status']:<9}{results.figures(check)}")
        if check["status"] != "pass" and results.remarks(check, record):
            lines.append(f"    {results.remarks(check, record)}")
    size = " × ".join(f"{each:g}" for each in record["size_mm"])
    lines.append(f"{size} mm, {record['mass_kg']:.3g} kg")
    return "\n".join(lines + [f"- {note}" for note in results.notes(record)])
