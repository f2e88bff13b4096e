"""Match vehicles and people across cameras."""

from reid_app.offline import silence_libraries

silence_libraries()
