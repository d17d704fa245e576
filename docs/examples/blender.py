"""Opens a city in Blender with a sun and a camera, and renders or saves it if an output is named.

    blender --python blender.py -- city.glb
    blender --background --python blender.py -- city.glb view.jpg city.blend
"""

import math
import os
import sys

import bpy
import numpy
from mathutils import Euler, Vector

PICTURE_FORMATS = {".jpg": "JPEG", ".png": "PNG"}
USAGE = "usage: blender [--background] --python blender.py -- CITY.glb [OUT.jpg|OUT.png|OUT.blend ...]"


def import_city(model: str) -> None:
    # Blender 3.4's importer uses a name that NumPy 1.24 dropped, and Debian 12 ships the two together.
    vars(numpy).setdefault("bool", bool)
    bpy.data.batch_remove(bpy.data.objects)
    bpy.ops.import_scene.gltf(filepath=model)
    bpy.ops.object.select_all(action="DESELECT")


def bounds(layer: str) -> tuple[Vector, Vector]:
    parts = bpy.data.objects[layer].children
    corners = numpy.array([part.matrix_world @ Vector(corner) for part in parts for corner in part.bound_box])
    return Vector(corners.min(axis=0)), Vector(corners.max(axis=0))


def report() -> None:
    for layer in (each for each in bpy.data.objects if not each.parent):
        low, high = bounds(layer.name)
        print(f"{layer.name}: {len(layer.children)} objects, {high.x - low.x:.1f} m east, "
              f"{high.y - low.y:.1f} m north, {high.z - low.z:.1f} m up")
    print(f"textures: {sum(image.packed_file is not None for image in bpy.data.images)}")


def add_object(name: str, data: bpy.types.ID, turn: Euler) -> bpy.types.Object:
    added = bpy.data.objects.new(name, data)
    added.rotation_euler = turn
    bpy.context.scene.collection.objects.link(added)
    return added


def add_camera() -> None:
    low, high = bounds("terrain")
    distance = 0.4 * max(high - low) + 60
    turn = Euler((math.radians(62), 0, math.radians(-25)))
    camera = add_object("camera", bpy.data.cameras.new("camera"), turn)
    camera.location = (low + high) / 2 + turn.to_matrix() @ Vector((0, 0, distance))
    camera.data.clip_start, camera.data.clip_end = 1, 10 * distance
    camera.hide_set(True)  # its outline would stand in the viewport's way
    bpy.context.scene.camera = camera
    # A viewport sees only 1,000 m, and shows no textures, unless it is told otherwise.
    for view in (area.spaces.active for screen in bpy.data.screens for area in screen.areas if area.type == "VIEW_3D"):
        view.clip_start, view.clip_end = camera.data.clip_start, camera.data.clip_end
        view.shading.type = "MATERIAL"
        view.overlay.show_relationship_lines = False
        view.region_3d.view_location = (low + high) / 2
        view.region_3d.view_rotation = turn.to_quaternion()
        view.region_3d.view_distance = distance


def add_daylight() -> None:
    add_object("sun", bpy.data.lights.new("sun", "SUN"), Euler((0.8, 0.2, 0.7))).data.energy = 3
    scene = bpy.context.scene
    scene.world = bpy.data.worlds.new("sky")
    scene.world.color = (0.5, 0.62, 0.85)
    scene.view_settings.view_transform = "Standard"


def set_up_rendering() -> None:
    scene = bpy.context.scene
    scene.render.engine = "CYCLES"  # the only one that needs no display
    scene.cycles.samples = 16
    scene.cycles.max_bounces = 2
    scene.cycles.use_denoising = False  # Debian's build has no denoiser.
    scene.render.resolution_x, scene.render.resolution_y = 1280, 720
    scene.render.image_settings.quality = 80


def ending(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def write(path: str) -> None:
    if ending(path) == ".blend":
        bpy.ops.wm.save_as_mainfile(filepath=path)
        return
    render = bpy.context.scene.render
    render.image_settings.file_format = PICTURE_FORMATS[ending(path)]
    render.filepath = path
    bpy.ops.render.render(write_still=True)


def main(paths: list[str]) -> None:
    if not paths or ending(paths[0]) != ".glb" or {ending(path) for path in paths[1:]} - {".blend", *PICTURE_FORMATS}:
        sys.exit(USAGE)
    if not os.path.isfile(paths[0]):
        sys.exit(f"{paths[0]}: there is no such file; write it with citysketch extrude")
    import_city(paths[0])
    report()
    add_camera()
    add_daylight()
    set_up_rendering()
    for path in paths[1:]:
        write(os.path.abspath(path))


main(sys.argv[sys.argv.index("--") + 1:] if "--" in sys.argv else [])
