"""Opens the ground crew's window. Qt loads only after it is known to work."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from config.errors import InputError, read_bytes
from config.wording import verbatim
from geofiles.feature import Reading
from spraycore.storage.preferences import load_preferences
from spraycore.ui.application import application
from swathline.signals import on_stop_signal

if TYPE_CHECKING:
    from groundplan.ui.window import Ground


def ground_window(files: Sequence[Path], flags: Reading, screenshot: Path | None) -> None:
    for path in files:
        if not path.is_file():
            read_bytes(path, limit_mb=1)  # says why
    app = application(offscreen=screenshot is not None)
    from PySide6.QtCore import QTimer

    from groundplan.ui.window import Ground

    window = Ground(load_preferences())
    if screenshot:
        _photograph(window, files, flags, screenshot)
        return
    window.resize(window.size().boundedTo(window.screen().availableSize()))
    window.show()
    window.desk.get_ready_to_plan()
    intake = window.commands.intake
    QTimer.singleShot(0, window, lambda: intake.offer_recovery(lambda: intake.take(files, flags)))
    on_stop_signal(app.exit)
    pulse = QTimer(window)  # Python sees a signal only while it runs
    pulse.timeout.connect(lambda: None)
    pulse.start(250)
    app.exec()
    window.abandon()


def _photograph(window: "Ground", files: Sequence[Path], flags: Reading, path: Path) -> None:
    from PySide6.QtCore import QEventLoop, Qt

    from spraycore.ui.screenshot import save_screenshot

    desk, said = window.desk, dict[str, str]()
    desk.said.connect(said.__setitem__)
    try:
        window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        window.show()
        window.commands.intake.take_or_fail(files, flags)
        while desk.file_work.busy:
            application().processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
        if "bad" in said:
            raise InputError(verbatim(said["bad"]))
        application().processEvents()
        save_screenshot(window, path)
    finally:
        desk.recovery.keep(None)
        window.abandon()
