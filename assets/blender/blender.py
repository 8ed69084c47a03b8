"""Makes a finished Cycles scene of a stage from `wavetank run --export usd`, and saves or renders it.

    blender --python OUT/usd/blender.py                                      opens it
    blender --background --python OUT/usd/blender.py -- --render film/       renders every frame
    python OUT/usd/blender.py --frame 30 --render still.png                  with `pip install bpy`

Without --render it saves OUT/scene.blend. It is tested with Blender 5.0.
"""

import argparse
import math
import sys
from pathlib import Path
from typing import Any

import bpy

WHITE = (1.0, 1.0, 1.0, 1.0)


def rgba(color: Any, factor: float = 1.0) -> tuple[float, ...]:
    return (*(factor * channel for channel in color[:3]), 1.0)


class Nodes:
    """Builds a node tree as expressions. An input is given as a value, or as the output that feeds it."""

    def __init__(self, tree: Any) -> None:
        self.tree = tree

    def feed(self, socket: Any, value: Any) -> None:
        if isinstance(value, bpy.types.NodeSocket):
            self.tree.links.new(value, socket)
        else:
            socket.default_value = value

    def add(self, kind: str, inputs: dict[Any, Any] | None = None, **settings: Any) -> Any:
        node = self.tree.nodes.new("ShaderNode" + kind)
        for name, value in settings.items():
            setattr(node, name, value)
        for name, value in (inputs or {}).items():
            self.feed(node.inputs[name], value)
        return node.outputs

    def find(self, kind: str) -> Any:
        return next(node for node in self.tree.nodes if node.bl_idname == "ShaderNode" + kind)

    def math(self, operation: str, *values: Any) -> Any:
        return self.add("Math", dict(enumerate(values)), operation=operation)[0]

    def vector(self, operation: str, *values: Any) -> Any:
        outputs = self.add("VectorMath", dict(enumerate(values)), operation=operation)
        return outputs["Value" if operation in ("LENGTH", "DOT_PRODUCT") else "Vector"]

    def mix(self, share: Any, first: Any, second: Any) -> Any:
        return self.add("MixShader", {0: share, 1: first, 2: second})[0]

    def blend(self, share: Any, first: Any, second: Any) -> Any:
        return self.add("MixRGB", {0: share, 1: first, 2: second})[0]

    def clear(self, color: Any = WHITE) -> Any:
        return self.add("BsdfTransparent", {"Color": color})[0]

    def lights_something(self) -> Any:
        """1 for the rays that carry light to a matt surface, and 0 for those that show things."""
        path = self.add("LightPath")
        return self.math("MAXIMUM", path["Is Shadow Ray"], self.math("GREATER_THAN", path["Diffuse Depth"], 0))

    def glass(self, index: float, roughness: float = 0, color: Any = WHITE) -> Any:
        """Light passes straight through on its way to other things: true caustics would take hours to converge."""
        bent = self.add("BsdfGlass", {"IOR": index, "Roughness": roughness, "Color": color})[0]
        return self.mix(self.lights_something(), bent, self.clear(rgba(color, 0.96)))

    def sky(self, direction: Any) -> Any:
        # Blender has the middle of a panorama along +x.
        turned = self.add("Mapping", {0: direction, "Rotation": (0, 0, -math.pi / 2)})[0]
        return self.add("TexEnvironment", {0: turned}, image=bpy.data.images["Sky"])[0]

    def medium(self, absorption: Any, scattering: float, color: Any) -> Any:
        """Both are per metre."""
        cloud = [scattering * channel / max(*color[:3], 0.01) for channel in color[:3]]
        rates = {"Absorption Coefficients": tuple(absorption), "Scatter Coefficients": cloud}
        return self.add("VolumeCoefficients", rates)[0]


def paint_body(nodes: Nodes, look: Any, surface: Any) -> None:
    """Grain, speckles and a ball's pale octants, fixed in the body's own frame."""
    place = nodes.vector("DIVIDE", nodes.add("TexCoord")["Object"], (look["girth"],) * 3)
    color = look["color"]
    if look["kind"] == "wood":
        along = nodes.vector("MULTIPLY", place, (0.12, 1, 1))
        rings = nodes.add("TexWave", {"Vector": along, "Scale": 5, "Distortion": 6}, wave_type="RINGS")
        nodes.feed(surface.inputs["Base Color"], nodes.blend(rings[1], rgba(color, 0.55), rgba(color, 1.2)))
    elif look["kind"] == "stone":
        grit = nodes.add("TexNoise", {"Vector": place, "Scale": 9, "Detail": 8, "Roughness": 0.75})[0]
        nodes.feed(surface.inputs["Base Color"], nodes.blend(grit, rgba(color, 0.3), rgba(color, 1.6)))
        nodes.feed(surface.inputs["Normal"], nodes.add("Bump", {"Height": grit, "Distance": 0.01 * look["girth"]})[0])
    elif look["patterned"]:
        x, y, z = nodes.add("SeparateXYZ", {0: place})
        pale = nodes.math("GREATER_THAN", nodes.math("MULTIPLY", nodes.math("MULTIPLY", x, y), z), 0)
        paler = [(0.5 * math.sqrt(channel) + 0.46) ** 2 for channel in color]
        nodes.feed(surface.inputs["Base Color"], nodes.blend(pale, rgba(color), rgba(paler)))


def set_surface(nodes: Nodes, look: Any, settings: Any) -> Any:
    """The ground fades into the sky. Walls show from within alone, and cast no shadow."""
    color = nodes.vector("MULTIPLY", nodes.find("TexImage").outputs["Color"], tuple(look["color"]))
    matt = nodes.add("BsdfDiffuse", {"Color": color})[0]
    geometry = nodes.add("NewGeometry")
    if look["kind"] == "wall":
        return nodes.mix(nodes.math("MAXIMUM", geometry["Backfacing"], nodes.lights_something()), matt, nodes.clear())
    x, y, z = settings["middle"]
    away = nodes.vector("SUBTRACT", geometry["Position"], (x, -z, y))
    rate = settings["fading"] / settings["size"] ** 2
    shown = nodes.math("POWER", nodes.math("MULTIPLY_ADD", nodes.vector("DOT_PRODUCT", away, away), rate, 1), -2)
    # Glowing with the sky behind it looks the same as letting it through, and has no noise.
    look.cycles.emission_sampling = "NONE"
    behind = nodes.sky(nodes.vector("MULTIPLY", geometry["Incoming"], (-1, -1, -1)))
    return nodes.mix(shown, nodes.add("Emission", {"Color": behind})[0], matt)


def finish_material(look: Any, settings: Any) -> None:
    nodes = Nodes(look.node_tree)
    output, preview = nodes.find("OutputMaterial"), nodes.find("BsdfPrincipled")
    kind, color, opacity = look["kind"], look["color"], look["opacity"]
    index, roughness = preview.inputs["IOR"].default_value, preview.inputs["Roughness"].default_value
    painted = nodes.add("BsdfDiffuse", {"Color": rgba(color)})[0]
    if kind == "liquid" and opacity >= 0.75:
        surface = nodes.add("BsdfPrincipled", {"Base Color": rgba(color), "Roughness": 0.1})[0]
    elif kind == "liquid":
        surface = nodes.glass(index)
        nodes.feed(output.inputs["Volume"], nodes.medium(look["absorption"], look["scattering"], color))
    elif kind == "ice":
        surface = nodes.glass(index, roughness)
        dye = [-0.5 * math.log(max(channel, 0.01)) / look["girth"] for channel in color]
        nodes.feed(output.inputs["Volume"], nodes.medium(dye, (1.2 + 12 * opacity) / look["girth"], color))
    elif kind == "glass":
        tint = rgba([channel ** (0.6 * opacity) for channel in color])
        surface = nodes.mix(max(opacity - 0.15, 0) ** 1.5, nodes.glass(index, color=tint), painted)
        # Iron makes glass green where one looks along it.
        nodes.feed(output.inputs["Volume"], nodes.medium([rate / look["girth"] for rate in (3, 1, 1.5)], 0, color))
    elif kind == "sheet":
        mirrored = nodes.math("MULTIPLY_ADD", nodes.math("POWER", nodes.add("LayerWeight")["Facing"], 5), 0.9, 0.07)
        pane = nodes.mix(mirrored, nodes.clear(), nodes.add("BsdfAnisotropic", {"Roughness": 0})[0])
        surface = nodes.mix(0.7 * opacity**1.5, pane, painted)
    elif kind in ("foam", "bubble"):
        # One ball stands for a cluster of tiny bubbles, which light passes through.
        surface = nodes.mix(0.4, nodes.add("BsdfDiffuse")[0], nodes.add("BsdfTranslucent")[0])
        surface = nodes.mix(0.4 if kind == "bubble" else 0.15, surface, nodes.clear())
    elif kind in ("ground", "wall"):
        surface = set_surface(nodes, look, settings)
    else:
        paint_body(nodes, look, preview)
        surface = preview.outputs[0]
        if look["far_side_only"]:
            surface = nodes.mix(nodes.add("NewGeometry")["Backfacing"], nodes.clear(), surface)
    nodes.feed(output.inputs["Surface"], surface)


def finish_light(scene: Any, settings: Any) -> None:
    """The panorama is seen and mirrored. Matt things get the set's even light and the sun, as they do in wavetank."""
    scene.world = bpy.data.worlds.new("Set")
    nodes = Nodes(scene.world.node_tree)
    sky = nodes.sky(nodes.add("TexCoord")["Generated"])
    matt = nodes.math("GREATER_THAN", nodes.add("LightPath")["Diffuse Depth"], 0)
    nodes.feed(nodes.find("Background").inputs["Color"], nodes.blend(matt, sky, rgba(settings["ambient"])))
    scene.world.cycles.sampling_method = "NONE"
    for sun in bpy.data.lights:
        sun.energy = math.pi * max(settings["sun"])
        sun.angle = math.radians(settings["sun_width"])


def finish_render(scene: Any, settings: Any, samples: int) -> None:
    scene.camera = next(thing for thing in scene.objects if thing.type == "CAMERA")
    lens = scene.camera.data
    lens.clip_start, lens.clip_end = 0.002 * settings["size"], 200 * settings["size"]
    lens.dof.use_dof = lens.dof.aperture_fstop > 0
    render, cycles = scene.render, scene.cycles
    render.engine = "CYCLES"
    render.resolution_x, render.resolution_y = settings["width"], settings["height"]
    render.use_motion_blur = settings["shutter"] > 0
    render.motion_blur_shutter = settings["shutter"] * render.fps / render.fps_base
    render.film_transparent = settings["transparent"]
    if render.film_transparent:
        for thing in scene.objects:
            thing.is_shadow_catcher = thing.name == "Set_ground"
            thing.visible_camera = thing.name not in ("Set_walls", "Set_sea")
    cycles.samples = samples
    cycles.use_denoising = True
    cycles.max_bounces = cycles.transmission_bounces = 32
    cycles.transparent_max_bounces = 48
    cycles.glossy_bounces, cycles.diffuse_bounces, cycles.volume_bounces = 24, 2, 2
    scene.view_settings.view_transform = "Standard"
    scene.view_settings.exposure = settings["exposure"]


def frame_rate(stage: Path) -> float:
    with stage.open() as lines:
        return next(float(line.split("=")[1]) for line in lines if "framesPerSecond" in line)


def build(stage: Path, samples: int) -> Any:
    bpy.ops.wm.read_homefile(use_empty=True)
    scene = bpy.context.scene
    rate = frame_rate(stage)
    scene.render.fps = math.ceil(rate)
    scene.render.fps_base = scene.render.fps / rate
    bpy.ops.wm.usd_import(
        filepath=str(stage), import_visible_only=False, create_world_material=False, property_import_mode="USER"
    )
    settings = bpy.data.objects["World"]
    bpy.data.images.load(str(stage.parent / settings["sky"])).name = "Sky"
    for look in bpy.data.materials:
        if "kind" in look:
            finish_material(look, settings)
    finish_light(scene, settings)
    finish_render(scene, settings, samples)
    scene.frame_set(scene.frame_start)
    return scene


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--stage", type=Path, default=Path(__file__).parent.parent / "scene.usda")
    parser.add_argument("--render", metavar="PATH", help="a PNG for one frame, or else a folder")
    parser.add_argument("--frame", type=int, help="only this frame; for a PNG the default is the last")
    parser.add_argument("--samples", type=int, default=128, help="paths a pixel, before denoising")
    parser.add_argument("--scale", type=int, default=100, metavar="PERCENT", help="of the exported size")
    own = sys.argv[sys.argv.index("--") + 1 :] if "--" in sys.argv else [] if bpy.app.binary_path else sys.argv[1:]
    options = parser.parse_args(own)
    if not options.stage.is_file():
        parser.error(f"there is no stage {options.stage}; write one with `wavetank run SCENE --export usd --out DIR`")

    scene = build(options.stage.resolve(), options.samples)
    scene.render.resolution_percentage = options.scale
    if options.frame is not None:
        if not scene.frame_start <= options.frame <= scene.frame_end:
            parser.error(f"the stage has the frames {scene.frame_start} to {scene.frame_end}, not {options.frame}")
        scene.frame_start = scene.frame_end = options.frame
    if options.render is None:
        bpy.ops.wm.save_as_mainfile(filepath=str(options.stage.resolve().with_suffix(".blend")))
    elif options.render.lower().endswith(".png"):
        scene.frame_set(scene.frame_end)
        scene.render.filepath = str(Path(options.render).resolve())
        bpy.ops.render.render(write_still=True)
    else:
        scene.render.filepath = str(Path(options.render).resolve() / "frame_#####")
        bpy.ops.render.render(animation=True)


if __name__ == "__main__":
    main()
