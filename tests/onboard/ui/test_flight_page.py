import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from shapely import box

from config.units import Units
from onboard.guidance.ab_line import free_mission
from onboard.ui.parts.cues import LIGHTS, cues_of
from onboard.ui.parts.readouts import readouts_of
from spraycore.signals.action import Action, Do
from spraycore.signals.view import Phase
from spraycore.storage.preferences import load_preferences
from spraycore.ui.theme import DAY, NIGHT
from tests.kit.cockpit import Seat, buttons, where
from tests.kit.flights import EAST, WEST, Flight, Scripted
from tests.kit.jobs import FRAME, R44, mission_of, settings_of, strip


def on_line(y=10, angle=EAST, **preferences):
    start, middle = (-100, 100) if angle == EAST else (400, 200)
    return Seat(Scripted(strip(), at=(start, y), angle=angle).to_x(middle), **preferences)


def readouts(seat):
    context = seat.window.context
    return {one.label: one.value for one in readouts_of(context, context.session)}


@pytest.mark.parametrize(
    ("y", "angle", "line_is_right"), [(13, EAST, True), (7, EAST, False), (13, WEST, False), (7, WEST, True)]
)
def test_the_lights_are_on_the_side_of_the_line_in_both_directions(y, angle, line_is_right):
    seat = on_line(y, angle)
    lit = where(seat.window.flight.lightbar, DAY.light)
    assert {x > 0.5 for x in lit} == {line_is_right}
    assert {x > 0.5 for x in where(seat.window.flight.lightbar, DAY.active)} == {line_is_right}
    assert cues_of(seat.window.context).figure == "3.0"


def test_the_sense_can_be_reversed_and_the_bar_is_fine_at_the_centre_and_pegged_at_the_end():
    assert cues_of(on_line(13, fly_to=False).window.context).lights < 0
    one, two, nine = (cues_of(on_line(10 + off, lightbar_m=5.0).window.context).lights for off in (1, 2, 9))
    assert (one > two - one > 0, nine) == (True, LIGHTS)
    assert where(on_line().window.flight.lightbar, DAY.light) == []


def test_the_figures_in_both_unit_systems():
    metric, us = readouts(on_line(13)), readouts(seat := on_line(13, units=Units.US))
    assert [metric[key] for key in ("BOOM · LINE", "SPEED km/h", "PASS", "FUEL L")] == ["SPRAYING", "100", "1/3", "---"]
    assert (us["SPEED kt"], float(us["RATE gpa"])) == ("54", pytest.approx(0.53, abs=0.03))
    cues = cues_of(seat.window.context)
    assert (cues.figure, cues.unit, cues.right[1]) == ("10", "ft", "7 s")


def test_a_whole_sortie_from_preflight_to_summary(tmp_path):
    flight = Flight(strip(2))
    seat, captions = Seat(flight, "preflight"), []
    while not seat.run(0.5).view.landings:
        cues = cues_of(seat.window.context)
        captions += [cues.left[0], cues.right[0].split("  ")[0]]
        assert seat.window.page == "flight" or not seat.view.armed
    assert {"FLY TO", "DISTANCE", "BOOM ON IN", "BOOM OFF IN", "NEXT LINE"} <= set(captions)
    rows = {row.label: row.text for row in seat.window.summary.sheet.rows}
    assert (seat.window.page, rows["Covered"], rows["Product"][:8]) == ("summary", "1.2 ha in 2 passes", "6 L used")

    (tmp_path / "home" / "logs").mkdir(parents=True)
    log = flight.save(tmp_path / "home" / "logs" / "a.swlog")
    for stick_in, said in ((False, "No USB stick found"), (True, "1 copied and verified")):
        if stick_in:
            (tmp_path / "stick").mkdir()
        seat.tap("copy").window.summary._copying.exception(10)
        assert seat.show().window.summary.sheet.rows[-1].text == said
    assert (tmp_path / "stick" / "Swathline" / "logs" / "a.swlog").read_bytes() == log.read_bytes()
    assert seat.tap("next_sortie").window.page == "preflight"


def test_the_swath_is_painted_as_applied_so_that_a_gap_shows():
    def painted(**faults):
        seat = Seat(Scripted(strip(), **faults)).until(lambda view: view.point and view.point[0] > 90)
        return len(where(seat.window.flight.map, DAY.sprayed))

    assert 0 < painted(switch_off=((4.5, 5.5),)) < 0.8 * painted()


@pytest.mark.parametrize(
    ("name", "more", "action"),
    [
        ("disarm", "", Action(Do.DISARM)),
        ("disarm", "more", Action(Do.DISARM)),
        ("next", "", Action(Do.NEXT)),
        ("previous", "more passes_menu", Action(Do.PREVIOUS)),
        ("mark", "", Action(Do.MARK)),
        ("nudge_left", "", Action(Do.NUDGE, (-0.5,))),
        ("nudge_right", "", Action(Do.NUDGE, (0.5,))),
        ("base", "", Action(Do.RETURN)),
        ("acknowledge", "", Action(Do.ACKNOWLEDGE)),
        ("mode", "more boom_menu", Action(Do.MANUAL)),
        ("wind_more", "more wind_menu", Action(Do.WIND, (1.0, 0))),
        ("wind_less", "more wind_menu", Action(Do.WIND, (0.0, 0))),
        ("wind_from", "more wind_menu", Action(Do.WIND, (0.0, 15))),
        ("wind_back", "more wind_menu", Action(Do.WIND, (0.0, 345))),
        ("obstacle", "", Action(Do.MARK_OBSTACLE)),
        ("no_spray", "", Action(Do.MARK_NO_SPRAY)),
        ("area", "more boom_menu", Action(Do.AREA)),
        ("rate_more", "more boom_menu", Action(Do.RATE, (105,))),
        ("block", "more passes_menu", Action(Do.BLOCK, (0,))),
        ("base_here", "more passes_menu", Action(Do.BASE_HERE)),
    ],
)
def test_each_button_and_its_key_do_the_same(name, more, action):
    tapped, keyed = on_line().tap(*more.split(), name), on_line()
    key = next(command.key for command in keyed.window.flight.commands() if command.name == name)
    assert tapped.sent == keyed.key(QKeySequence(key)[0].key()).sent == [action]


def test_no_menu_shows_more_than_ten_buttons_and_new_lines_take_a_heading():
    seat = on_line()
    for menu in ("boom", "wind", "passes", "map", "new_lines"):
        assert len(buttons(seat.tap("more", f"{menu}_menu").window)) == len(buttons(seat.tap("more").window)) == 10
    assert seat.tap("more", "new_lines_menu", "heading-30", "heading+5", "new_lines").sent == [
        Action(Do.NEW_LINES, (65,))
    ]
    assert "obstacle" not in buttons(seat.window) and "obstacle" in buttons(seat.run(21).window)


def test_a_block_is_picked_by_a_tap_on_the_overview():
    seat = (
        Seat(Scripted(mission_of(box(0, 0, 300, 40), box(0, 900, 300, 940)), at=(-400, 400))).key(Qt.Key.Key_V).show()
    )
    moving_map = seat.window.flight.map
    QTest.mouseClick(moving_map, Qt.MouseButton.LeftButton, pos=QPoint(moving_map.width() // 2, 40))
    assert seat.run().view.line[0][1] > 900 and not moving_map.overview


def test_no_two_commands_share_a_key():
    for page in on_line().window.pages.values():
        keys = [command.key for command in page.commands() if command.key]
        assert len(keys) == len(set(keys))


def test_disarm_is_one_tap_and_a_bouncing_finger_does_not_rearm(qtbot):
    seat = on_line().tap("disarm")
    assert (seat.view.armed, seat.view.boom_open, buttons(seat.window)["arm"].isEnabled()) == (False, False, False)
    qtbot.waitUntil(lambda: buttons(seat.window)["arm"].isEnabled())
    assert seat.tap("arm").view.armed
    assert not seat.key(Qt.Key.Key_Escape).view.armed


def test_break_point_and_manual_boom():
    seat = on_line().tap("mark", "base")
    assert (seat.view.phase, len(seat.view.marks)) == (Phase.RETURN, 1)
    assert seat.tap("to_break").view.phase != Phase.RETURN
    assert not seat.tap("more", "boom_menu", "mode").run(1).view.boom_open
    assert seat.tap("boom").run(1).view.boom_open
    assert not seat.tap("boom").run(0.5).view.boom_open


@pytest.mark.parametrize("cause", ["NO FIX", "CONTROL SILENT"])
def test_guidance_is_removed_and_never_frozen(cause):
    seat = Seat(Scripted(strip(), at=(-100, 13), dropouts=((8, 99),) if cause == "NO FIX" else ()).to_x(100))
    page = seat.window.flight
    assert where(page.lightbar, DAY.light) and where(page.map, DAY.active)
    seat.silent = cause == "CONTROL SILENT"
    assert cues_of(seat.run(1.5).window.context).failure == cause
    assert where(page.lightbar, DAY.light) == where(page.map, DAY.active) == []
    assert readouts(seat)["SPEED km/h"] == "---"
    assert "disarm" in buttons(seat.window)


def test_the_night_theme_is_one_key_and_is_remembered():
    seat = on_line(13).key(Qt.Key.Key_T)
    assert where(seat.window.flight.lightbar, NIGHT.light) and load_preferences().night


def test_nothing_covers_the_guidance_in_flight():
    seat = on_line().tap("disarm", "more")
    assert not buttons(seat.window)["end"].isEnabled()
    seat.window.go("settings")
    assert seat.window.page == "flight"


def test_a_b_lines_lie_a_swath_apart():
    flight = Scripted(free_mission(R44, settings_of(), FRAME))
    seat = Seat(flight).run(4).tap("mark_a").run(3).tap("mark_b", "boom").run(1)
    assert (seat.view.boom_open, readouts(seat)["SWATH"]) == (True, "A-B")
    flight.put((300, -32), WEST)
    seat.run(5)
    assert (readouts(seat)["SWATH"], cues_of(seat.window.context).figure) == ("+2", "2.0")
    assert cues_of(seat.window.context).lights > 0


def test_preflight_says_why_arming_is_refused_and_arms_once_the_load_is_confirmed():
    flight = Scripted(mission_of(box(0, 0, 300, 60), settings={"load_l": 3.1}), speed_mps=0, armed=False)
    seat = Seat(flight, "preflight")

    def row(label):
        return next(row.text for row in seat.window.preflight.rows if row.label == label)

    assert row("Arming").startswith("refused: valve")
    assert (seat.run(3) and row("Arming")) == "refused: confirm product and fuel aboard"
    assert row("Watchdog") == "if the cable parts, spray runs on for 19 m"
    seat.tap("sortie", "more", "product", *["more"] * 68, "confirm")
    assert (row("Arming"), buttons(seat.window)["arm"].isEnabled()) == ("refused: over gross weight", False)
    seat.tap(*["less"] * 60, "confirm", "arm")
    assert (seat.window.page, seat.view.armed, seat.view.sortie, seat.view.product_l) == ("flight", True, 1, 40)


@pytest.mark.parametrize("size", [(1280, 800), (1024, 600), (800, 1280)])
def test_buttons_are_large_and_apart(size):
    window = Seat(Scripted(strip()), size=size).show().window
    boxes = [one.geometry() for one in buttons(window).values()]
    assert min(min(one.width(), one.height()) for one in boxes) >= 0.14 * min(size)
    assert not any(a.intersects(b) for i, a in enumerate(boxes) for b in boxes[:i])
