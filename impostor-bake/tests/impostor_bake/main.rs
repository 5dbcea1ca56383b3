//! The baker and its impostors, on models simple enough to know the answers for.
#![cfg(test)]

mod baker;
mod faults;
mod kinds;

use glam::{Affine3A, Quat, Vec2, Vec3};
use impostor_bake::*;
use scene_core::gpu::{Canvas, DrawStats, Gpu, GpuModel, MeshRenderer, Pass, Target, wgpu};
use scene_core::{Material, Mesh, Model, Placement, Random, Section, Texture, Vertex, View};

const ORIGIN: Placement = Placement::at(Vec3::ZERO);
const LIT: Pass = Pass::Lit(wgpu::TextureFormat::Rgba8UnormSrgb);

/// A rectangle that faces +Z.
fn rectangle(from: [f32; 2], to: [f32; 2], color: Vec3) -> Mesh {
    let (mut mesh, from, to) = (Mesh::new(0), Vec2::from(from), Vec2::from(to));
    let corner =
        |uv: Vec2| Vertex::new((from + (to - from) * uv).extend(0.0), Vec3::Z, uv).colored(color);
    mesh.add_grid(2, [Vec2::ZERO, Vec2::X, Vec2::Y, Vec2::ONE].map(corner));
    mesh
}

fn model(meshes: Vec<Mesh>) -> Model {
    Model::from_meshes(meshes, vec![Material::new("plain", Vec3::ONE)]).unwrap()
}

/// Chips of one `size` at random in a cube of two metres.
fn chips(count: u32, size: [f32; 2], color: Vec3) -> Mesh {
    let (mut mesh, mut random) = (Mesh::new(0), Random::new(count.into()));
    for _ in 0..count {
        let [turn, at] = [(); 2].map(|()| Vec3::from([(); 3].map(|()| random.signed())));
        let placed = Affine3A::from_rotation_translation(Quat::from_scaled_axis(turn * 3.0), at);
        mesh.append(&rectangle([0.0; 2], size, color), &placed);
    }
    mesh
}

/// A root with three sections, each of which has one more.
fn sectioned(color: Vec3) -> Model {
    let section = |index: u8| {
        let parent =
            [None, Some(0), Some(1), Some(0), Some(3), Some(0), Some(5)][usize::from(index)];
        let mut section = Section::new(
            parent,
            Affine3A::from_rotation_z(f32::from(index)) * Affine3A::from_translation(Vec3::X * 0.5),
        );
        section.meshes.push(chips(300 + u32::from(index), [0.1, 0.1], color));
        section
    };
    Model::new((0..7).map(section).collect(), Vec::new(), vec![Material::new("plain", Vec3::ONE)])
        .unwrap()
}

/// Looks at the origin from +Z, so that a metre there covers `pixels`.
fn front(pixels: f64) -> View {
    let lens = scene_core::Projection::Perspective {
        fov: 2.0 * (128f32 / 1000.0).atan(),
        near: 0.1,
        far: f32::INFINITY,
    };
    View::look_at([0.0, 0.0, 1000.0 / pixels], [0.0; 3], [256, 256]).with_projection(lens)
}

fn drawn(picture: &Texture) -> Vec<[u8; 4]> {
    picture.texels().iter().copied().filter(|texel| *texel != [0; 4]).collect()
}

struct Studio {
    gpu: Gpu,
    baker: Baker,
    target: Target,
    renderer: ImpostorRenderer,
}

impl Studio {
    fn new(pass: Pass, mebibytes: u64) -> Self {
        Self::on(Gpu::open().unwrap(), pass, mebibytes)
    }

    fn on(gpu: Gpu, pass: Pass, mebibytes: u64) -> Self {
        let (target, mut options) = (Target::new(pass), Options::default());
        (options.memory, options.shadows, options.fade) = (mebibytes << 20, false, 0.0);
        Self {
            baker: Baker::new(&gpu.device, &options),
            renderer: ImpostorRenderer::new(&gpu.device, &target),
            gpu,
            target,
        }
    }

    fn subject(&self, model: &Model, kind: Kind) -> Subject {
        Subject::new(&self.gpu.device, &self.gpu.queue, model, kind).unwrap()
    }

    fn add(&mut self, model: &Model, kind: Kind) -> ImpostorId {
        self.baker.insert(self.subject(model, kind))
    }

    fn update(
        &mut self,
        view: &View,
        plants: &[(ImpostorId, Placement)],
        budget: Budget,
    ) -> Progress {
        self.baker.update(&self.gpu.device, &self.gpu.queue, view, plants.iter().copied(), budget)
    }

    fn prepare(&mut self, view: &View, plants: &[(ImpostorId, Placement)]) -> DrawStats {
        self.renderer.prepare(
            &self.gpu.device,
            &self.gpu.queue,
            view,
            &self.baker,
            plants.iter().copied(),
        )
    }

    fn shoot(&self, view: &View, draw: impl FnOnce(&mut wgpu::RenderPass)) -> Texture {
        let canvas = Canvas::new(&self.gpu.device, &self.target, view.size.into()).unwrap();
        canvas.draw(&self.gpu.device, &self.gpu.queue, draw);
        canvas.read(&self.gpu.device, &self.gpu.queue).unwrap()
    }

    /// What is baked so far.
    fn draw(&mut self, view: &View, plants: &[(ImpostorId, Placement)]) -> Texture {
        self.prepare(view, plants);
        self.shoot(view, |pass| self.renderer.render(pass))
    }

    fn bake_and_draw(&mut self, view: &View, id: ImpostorId, placement: Placement) -> Texture {
        self.update(view, &[(id, placement)], Budget::Unlimited);
        self.draw(view, &[(id, placement)])
    }

    fn draw_mesh(&self, view: &View, model: &Model, placement: Placement) -> Texture {
        let Gpu { device, queue, .. } = &self.gpu;
        let mut renderer = MeshRenderer::new(device, &self.target);
        renderer.prepare(
            device,
            queue,
            view,
            [(&GpuModel::new(device, queue, model).unwrap(), placement)],
        );
        self.shoot(view, |pass| renderer.render(pass))
    }

    /// The texture of a subject's first sheet.
    fn sheet(&mut self, id: ImpostorId, resolution: u32) -> Texture {
        let Gpu { device, queue, .. } = &self.gpu;
        self.baker.bake(device, queue, id, resolution);
        let model = self.baker.read_model(device, queue, &front(10.0), id).unwrap();
        Texture::clone(model.materials()[0].texture.as_ref().unwrap())
    }
}
