"""What the pilot hears: spoken clips, tones, and a speaker that knows when it cannot be heard."""
