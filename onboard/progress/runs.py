"""The last few runs, which the pilot may still say were dry."""

from collections.abc import Sequence

from msgspec import Struct
from msgspec.structs import replace

from spraycore.signals.view import RunShown
from spraycore.storage.records import Stretch

_KEPT = 30  # more than most sorties have
_UNBROKEN_S = 1.0  # stretches this close in time are one burst
_SAME_GO_S = 15.0  # a pause on a pass that is shorter than any turn


class Run(Struct, frozen=True):
    """One go at a pass, or one burst of spray away from any."""

    shown: RunShown
    stretches: tuple[Stretch, ...]

    def goes_on_with(self, stretch: Stretch) -> bool:
        pause_s = abs(stretch.unix_s - self.stretches[-1].unix_s)
        if stretch.pass_index is None or self.shown.pass_index is None:
            return pause_s < _UNBROKEN_S
        return stretch.pass_index == self.shown.pass_index and pause_s < _SAME_GO_S


class Runs(Struct, frozen=True):
    kept: tuple[Run, ...] = ()  # oldest first
    begun: int = 0  # which numbers the next one

    def find(self, number: int | None) -> Run | None:
        """Returns the run of that number, or with no number the last one."""
        return next((run for run in reversed(self.kept) if number in (None, run.shown.number)), None)

    def add_stretch(self, stretch: Stretch, *, repeated: bool) -> "Runs":
        if self.kept and (last := self.kept[-1]).shown.twice == repeated and last.goes_on_with(stretch):
            index = stretch.pass_index if last.shown.pass_index is None else last.shown.pass_index
            longer = Run(replace(last.shown, pass_index=index, end=stretch.end), (*last.stretches, stretch))
            return Runs((*self.kept[:-1], longer), self.begun)
        kept = [_as_twice(run) if repeated and run.shown.pass_index == stretch.pass_index else run for run in self.kept]
        new = Run(RunShown(self.begun, stretch.pass_index, stretch.start, stretch.end, repeated), (stretch,))
        return Runs((*kept, new)[-_KEPT:], self.begun + 1)

    def drop_stretches(self, stretches: Sequence[Stretch]) -> "Runs":
        dropped, kept = set(stretches), []
        for run in self.kept:
            if rest := tuple(stretch for stretch in run.stretches if stretch not in dropped):
                kept.append(Run(replace(run.shown, start=rest[0].start, end=rest[-1].end), rest))
        return Runs(tuple(kept), self.begun)


def _as_twice(run: Run) -> Run:
    return Run(replace(run.shown, twice=True), run.stretches)
