"""The buttons that add to the load, spray twice or take a mark back do so only when the pilot means it."""

import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from onboard.runtime.mission_library import list_missions
from onboard.ui.map.swaths import Swaths
from onboard.ui.pages.flight_menus import MENUS
from onboard.ui.pages.missions import _about
from onboard.ui.pages.page import Standing
from onboard.ui.parts.readouts import readouts_of
from sim.helicopter import Stick
from spraycore.signals.action import Action, Do
from spraycore.storage.mission_file import save_mission
from spraycore.ui.theme import DAY
from swathline.simulating.practice import practice_session
from tests.kit.cockpit import Seat, buttons, where
from tests.kit.days.tablet import Tablet, plan_of
from tests.kit.flights import NO_METER, WEST, Flight, Scripted
from tests.kit.jobs import R44, strip

# None of these opens or shuts the boom, moves a line, or picks a pass.
HARMLESS = {"loaded", "overview", "heading+30", "dimmer", "more", *(f"{name}_menu" for name in MENUS)}


def two_passes():
    return Scripted(strip()).to_x(340).fly_pass(30, WEST)


def test_no_button_that_changes_where_spray_falls_lies_under_the_one_that_opens_its_menu():
    seat, opened = Seat(Scripted(strip(), NO_METER).to_x(50).press(Do.MARK_OBSTACLE).press(Do.MARK_A)), 0
    menus = seat.window.flight.menus
    for menu in (None, *MENUS):
        for place in range(10):
            menus.show(menu)
            if (button := seat.window.flight.buttons()[place]).enabled and button.name != "end":
                button.run()
                if menus.shown != menu:
                    opened += 1
                    assert seat.window.flight.buttons()[place].name in {*HARMLESS, f"blank_{place}"}
    assert opened >= 20


def test_a_bounce_works_no_other_button_but_disarm(qtbot):
    seat = Seat(Scripted(strip(), at=(0, 900))).tap("mark")
    assert seat.tap("to_break").sent == [Action(Do.MARK)]
    qtbot.wait(450)
    assert seat.tap("to_break").sent[1:] == [Action(Do.TO_BREAK)]
    disarmed = Seat(Scripted(strip(), armed=False).wait(2))
    assert disarmed.tap("arm", "disarm").sent == [Action(Do.ARM), Action(Do.DISARM)]


def test_a_repeat_takes_two_buttons_stays_in_sight_and_can_be_ended():
    seat = Seat(two_passes()).key(Qt.Key.Key_G, Qt.Key.Key_R, Qt.Key.Key_R)
    assert seat.sent == []
    offered = {command.name: (command.value, command.enabled) for command in seat.window.flight.buttons()}
    assert (offered["was_dry"], offered["twice"]) == (("metered", False), ("PASS 2\nlast run", True))
    assert seat.tap("previous", "twice").sent == [Action(Do.REPEAT, (0,))]
    boom, _, _, the_pass, *_ = readouts_of(seat.tap("acknowledge").window.context, seat.window.context.session)
    assert (boom.label, the_pass.note, the_pass.fill) == ("BOOM · LINE · REPEAT", "second dose", DAY.caution)
    assert not seat.tap("passes_menu", "repeat").view.repeating


def test_a_dry_run_is_shown_and_then_leaves_the_map_and_the_summary():
    seat = Seat(Scripted(strip(), NO_METER)).until(lambda view: view.point and view.point[0] > 310)
    moving_map, totals = seat.window.flight.map, seat.window.summary.totals
    assert where(moving_map, DAY.sprayed) and totals.covered_m2(strip()) > 5900 and not where(moving_map, DAY.caution)
    assert where(seat.run(8).tap("more", "passes_menu", "repeat").window.flight.map, DAY.caution)
    seat.tap("was_dry").run()
    assert (where(moving_map, DAY.sprayed), where(moving_map, DAY.caution), totals.covered_m2(strip())) == ([], [], 0)


def test_the_latest_mark_is_offered_for_removal_first_and_then_the_nearest():
    flight = Scripted(strip(), at=(0, 900))
    for x in (50, 150, 250):
        flight.to_x(x).press(Do.MARK_NO_SPRAY)
    seat = Seat(flight).tap("more", "passes_menu", "unmark", "previous", "remove").run()
    assert [round(point[0], -1) for _, point, _ in seat.view.spots] == [50, 250]


def landed_with(product_l, fuel_l):
    flight = Flight(strip()).wait(0.5)
    flight.world.hand_flown = Stick()
    return flight.press(Do.LOADED, product_l, fuel_l).wait(2).press(Do.ARM).press(Do.END_SORTIE)


def test_confirming_the_load_adds_nothing_unless_the_pilot_says_that_the_tank_was_filled():
    seat = Seat(landed_with(2, 20), "preflight").run().tap("confirm")
    assert (seat.view.product_l, seat.view.fuel_l) == (2, 20)
    assert {"Product", "Fuel"} <= {row.label for row in seat.window.preflight.rows}
    assert (seat.tap("fill", "confirm").view.product_l, seat.view.fuel_l) == (strip().sorties[0].sheet.tank_l, 20)


def test_arming_again_from_the_flight_page_adds_nothing():
    seat = Seat(landed_with(2, 20)).key(Qt.Key.Key_C, Qt.Key.Key_A)
    assert (seat.view.armed, seat.view.product_l, seat.view.fuel_l) == (True, 2, 20)


def test_preflight_tells_of_a_new_application_and_of_a_base_that_is_elsewhere(tmp_path):
    flight = Scripted(strip(), at=(600, 10), speed_mps=0, armed=False).wait(2)
    seat = Seat(flight, "preflight", log=tmp_path / "job-123-ABC-application-2.swlog")
    rows = {row.label: row.text for row in seat.window.preflight.rows if row.standing is Standing.CAUTION}
    assert (rows["Application"][:2], rows["Base"][:11]) == ("2:", "1000 m away")


def test_the_list_says_what_is_partly_dry_and_what_another_plan_has_flown(home):
    for plan in ("first", "revised"):
        save_mission(plan_of(plan), home / "missions" / plan / "job.swath")
    Tablet().start("first").hop((80, -20), 0, 0).press(Do.MARK_NO_SPRAY).fly_east(10).fly_east(30).stop()
    first, revised = map(
        _about, list_missions([(home / "missions" / plan / "job.swath", False) for plan in ("first", "revised")])
    )
    assert first.endswith("1 of 3 passes done · 1 partly dry") and revised.endswith("more under another plan")


def test_end_sortie_works_while_armed_at_rest():
    seat = Seat(Scripted(strip(), at=(0, 900)).steer(-4).wait(9)).tap("more", "end").run()
    assert (seat.window.page, seat.view.armed, seat.view.landings) == ("summary", False, 1)


@pytest.mark.parametrize("flown_s", [4, 12])
def test_a_practice_flight_can_be_ended_in_the_air(qtbot, flown_s):
    window = Seat(Scripted(strip())).window
    window.open_session(session := practice_session(R44), "flight")
    for action, seconds in ((Action(Do.LOADED), 2), (Action(Do.ARM), flown_s)):
        session.link.send(action)
        session.link._due_s += seconds
        window.tick()
    QTest.mouseClick(buttons(window)["more"], Qt.MouseButton.LeftButton)
    assert window.context.view.speed_mps > 5
    QTest.mouseClick(buttons(window)["end"], Qt.MouseButton.LeftButton)
    qtbot.waitUntil(lambda: window.tick() or window.page == "summary", timeout=20_000)
    assert (window.context.view.armed, window.context.view.landings) == (False, 1)


@pytest.mark.parametrize("far_m", [50_000, 9_000_000])
def test_the_whole_job_is_shown_from_any_distance(far_m):
    seat = Seat(Scripted(strip(), at=(far_m, 0)).wait(1)).key(Qt.Key.Key_V).show()
    assert len(where(seat.window.flight.map, DAY.block)) > 500
    QTest.mouseClick(seat.window.flight.map, Qt.MouseButton.LeftButton, pos=QPoint(400, 200))
    assert seat.sent == [Action(Do.BLOCK, (0,))]


def test_swaths_cost_nothing_to_draw_for_ground_that_has_none(qapp):
    """With a look at each square in sight, this would take hours."""
    drawn = []
    painter = type("Painter", (), dict.fromkeys(("setPen", "setBrush"), lambda *_: None) | {"drawPath": drawn.append})
    Swaths().draw(painter(), DAY.sprayed, (-2e7, -2e7, 2e7, 2e7))
    assert drawn == []


def test_confirming_a_known_product_makes_up_no_fuel():
    flight = landed_with(2, 20)
    stepper = flight.simulation.stepper
    stepper.state = replace(stepper.state, aboard=replace(stepper.state.aboard, fuel_l=None))
    view = Seat(flight).key(Qt.Key.Key_C, Qt.Key.Key_A).view
    assert (view.armed, view.product_l, view.fuel_l) == (True, 2, None)


def test_the_summary_says_how_much_was_left_dry():
    flight = Scripted(strip(2), dropouts=((6, 7),)).to_x(340)
    rows = {
        row.label: row.text
        for row in Seat(flight.press(Do.DISARM).steer(-4).wait(8), "summary").window.summary.sheet.rows
    }
    assert float(rows["Left dry"].split()[0]) == pytest.approx(flight.bursts_x[2] - flight.bursts_x[1], abs=1)


def test_the_list_no_longer_counts_a_pass_that_was_dry(home):
    save_mission(plan_of("first"), mission := home / "missions" / "job.swath")
    Tablet(NO_METER).start("first").fly_east(10).fly_east(30).press(Do.WAS_DRY).stop()
    assert list_missions([(mission, False)])[0].finished == 1
