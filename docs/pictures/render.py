"""Renders a city from the air: blender --background --python render.py -- city.glb view.jpg"""

import math
import sys

import bpy
import numpy
from mathutils import Euler, Vector

numpy.bool = bool  # Blender 3.4's importer uses a name that NumPy 1.24 dropped.


def add_camera() -> bpy.types.Object:
    ground = bpy.data.objects["terrain"].children
    corners = numpy.array([part.matrix_world @ Vector(corner) for part in ground for corner in part.bound_box])
    middle = Vector((corners.min(axis=0) + corners.max(axis=0)) / 2)
    turn = Euler((math.radians(62), 0, math.radians(-25)))
    distance = 0.4 * numpy.ptp(corners, axis=0).max()
    bpy.ops.object.camera_add(location=middle + turn.to_matrix() @ Vector((0, 0, distance)), rotation=turn)
    bpy.context.object.data.clip_end = 10 * distance
    return bpy.context.object


def main(model: str, picture: str) -> None:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.ops.import_scene.gltf(filepath=model)
    scene = bpy.context.scene
    scene.camera = add_camera()
    bpy.ops.object.light_add(type="SUN", rotation=(0.8, 0.2, 0.7))
    bpy.context.object.data.energy = 3
    scene.world = bpy.data.worlds.new("sky")
    scene.world.color = (0.5, 0.62, 0.85)
    scene.view_settings.view_transform = "Standard"
    scene.render.engine = "CYCLES"
    scene.cycles.samples = 16
    scene.cycles.max_bounces = 2
    scene.cycles.use_denoising = False  # Debian's build has no denoiser.
    scene.render.resolution_x, scene.render.resolution_y = 960, 480
    scene.render.image_settings.file_format = "JPEG"
    scene.render.image_settings.quality = 80
    scene.render.filepath = picture
    bpy.ops.render.render(write_still=True)


main(*sys.argv[-2:])
