"""A practice flight: a made-up job with a pond and a wire, in the simulator. It uses no device and leaves no log."""

import shapely

from config.aircraft import Aircraft
from config.profiles import load_rig
from config.units import KMH
from groundplan.planner import plan
from onboard.runtime.link import Session
from sim.conditions import Conditions
from spraycore.frame import Frame
from spraycore.job import Area, Base, Block, Job
from spraycore.mission import Settings
from swathline.simulating.live import LiveSimulation
from swathline.simulating.wiring import Simulation


def practice_session(aircraft: Aircraft) -> Session:
    job = Job(
        "Practice",
        Frame(45.0, 0.0),
        (Block("A", shapely.Polygon([(0, 0), (700, 0), (640, 160), (0, 160)])),),
        (Base("base", (-350.0, -60.0)),),
        no_spray=(Area("pond", shapely.Point(380, 90).buffer(28)),),
        hazards=(Area("wire", shapely.LineString([(900, -200), (860, 400)])),),
    )
    settings = Settings(
        swath_m=aircraft.swath_m, rate_l_ha=aircraft.rate_l_ha, speed_mps=aircraft.spray_speed_kmh * KMH
    )
    mission, rig = plan(job, aircraft, settings).mission, load_rig("simulated")
    conditions = Conditions(wind_mps=0.0, gust_mps=0.5, presses_buttons=False)
    live = LiveSimulation(Simulation(mission, rig, conditions, 0, lambda _: None), 1.0)
    return Session(mission=mission, rig=rig, link=live, simulated=True, steer=live.steer, set_down=live.set_down)
