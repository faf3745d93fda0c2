"""What the cockpit can say. After a change of words, make the clips again with `installer.voices`."""

from enum import Enum
from pathlib import Path

LANGUAGES = ("en", "zh_CN")
CLIPS = Path(__file__).parent / "clips"


class Phrase(Enum):
    """Each is its words in English and in Chinese."""

    WIRE_AHEAD = ("Wire ahead", "前方电线")
    MAST_AHEAD = ("Mast ahead", "前方塔杆")
    OBSTACLE_AHEAD = ("Obstacle ahead", "前方障碍物")
    NO_FLY_AHEAD = ("No-fly ahead", "前方禁飞区")
    RISING_GROUND = ("Rising ground", "地形升高")

    # In noise, an "off" that comes last can be heard as "on".
    LEAK = ("Leak. Switch off spray", "漏药，关闭喷洒开关")
    VALVE_FAULT = ("Valve fault. Switch off spray", "阀门故障，关闭喷洒开关")
    NO_FIX = ("Position lost", "定位丢失")
    DISARMED = ("Disarmed", "已解除待命")
    NO_FLOW = ("No flow", "没有流量")
    OVERWEIGHT = ("Overweight", "飞机超重")
    FUEL_RESERVE = ("Fuel below reserve", "燃油低于备份油量")
    FUEL_RETURN = ("Fuel. Return to base", "燃油不足，立即返航")
    CONTROL_LOST = ("Boom control lost. Switch off spray", "喷洒失控，关闭开关")
    OFF_TARGET = ("Spraying off target", "喷洒超出目标区")
    TOO_HIGH = ("Spraying too high", "喷洒高度过高")

    # The pieces of the prompt for a reconnaissance, which are said in a row.
    NEW_BLOCK = ("Hazards at this block", "本地块有障碍")
    CLEAN_UP = ("Clean-up run. Hazards", "补喷作业，注意障碍")
    WIRES = ("Wires", "有电线")
    MASTS = ("Masts", "有塔杆")
    OBSTACLES = ("Obstacles", "有障碍物")
    FLY_RECONNAISSANCE = ("Fly a reconnaissance", "请先空中观察")

    SOUND_CHECK = ("Sound check", "声音测试")

    def words(self, language: str) -> str:
        """Returns what is said in one of LANGUAGES."""
        return self.value[LANGUAGES.index(language)]


def clip_path(phrase: Phrase, language: str) -> Path:
    """Returns where the phrase's clip belongs, whether or not it is there."""
    return CLIPS / language / f"{phrase.name.lower()}.wav"
