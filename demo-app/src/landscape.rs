use crate::error::Error;
use crate::forest::{Forest, Sight};
use crate::light::{Lighting, Shadows};
use crate::options::Options;
use crate::painter::Painter;
use crate::scene::{Look, Quality, Scene};
use impostor_bake::Budget;
use scene_core::View;
use scene_core::gpu::{DrawStats, GpuError, Pass, Target};
use std::time::Duration;
use terrain_lod::{Algorithm, Goal, GpuTerrain, Lod, Style, TerrainRenderer, Tolerance};

/// Work between two reports of progress, while a still is baked.
const STILL_BUDGET: Budget = Budget::Work(20_000_000);

/// Where frames are slow, baking gets this share of each, or the picture would take minutes to sharpen.
const BAKING_SHARE: f32 = 0.25;

/// Figures for one frame.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// Plants that the camera sees.
    pub drawn: u64,
    /// Plants that are grown from their own seeds.
    pub individuals: u64,
    /// Calls, triangles and uploads, shadows included.
    pub draws: DrawStats,
    /// Bytes of buffers and textures.
    pub gpu_bytes: u64,
    /// Plants to grow, cells to place and views to bake. At zero the picture is as sharp as it gets.
    pub pending: usize,
    /// Whether any plant is changing between its forms.
    pub fading: bool,
}

/// A [`Scene`] on the GPU. It streams the forest round the camera, and lights each frame once.
pub struct Landscape {
    scene: Scene,
    options: Options,
    lod: (Algorithm, Box<dyn Lod>),
    terrain: Option<(GpuTerrain, TerrainRenderer)>,
    forest: Forest,
    painter: Painter,
    shadows: Shadows,
    lighting: Lighting,
    time: Option<f32>,
}

impl Landscape {
    /// Uploads the terrain. Plants come as frames are prepared.
    pub fn new(
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        scene: &Scene,
        options: &Options,
    ) -> Result<Self, Error> {
        let terrain = match scene.specimen.is_some() || options.transparent {
            true => None,
            false => Some((
                GpuTerrain::new(device, queue, &scene.field, &scene.ground)?,
                TerrainRenderer::new(device, &Target::new(Pass::Surface)),
            )),
        };
        let shadows = Shadows::new(device, scene.quality);
        Ok(Self {
            scene: scene.clone(),
            options: *options,
            lod: (scene.look.lod, scene.look.lod.build(scene.field.clone())),
            terrain,
            forest: Forest::new(device, queue, scene, options),
            painter: Painter::new(device, &Target::new(Pass::Surface), None),
            lighting: Lighting::new(device, queue, scene, options, &shadows),
            shadows,
            time: None,
        })
    }

    /// The scene that it shows.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// The sky and the way that the terrain is drawn, to change between frames.
    pub fn look_mut(&mut self) -> &mut Look {
        &mut self.scene.look
    }

    /// Grows, places and bakes a little, and uploads the frame for `view`. It waits for nothing.
    pub fn prepare(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &View,
    ) -> Result<Report, Error> {
        let elapsed = self.time.replace(view.time).map_or(0.0, |last| (view.time - last).abs());
        let (camera, sight) = self.sight(device, queue, view, elapsed)?;
        let baking =
            self.options.baking.max(Duration::from_secs_f32(elapsed.min(1.0) * BAKING_SHARE));
        let census = self.forest.update(device, queue, &sight, Budget::Time(baking), false)?;

        let mut draws = self.shadows.prepare(device, queue, &self.forest);
        let view = self.lighting.prepare(queue, &camera, &self.scene, &self.shadows, &mut draws);
        if let Some((terrain, renderer)) = &mut self.terrain {
            let mut goal = Goal::new(
                &sight.view,
                Tolerance::Pixels(sight.ground_error * sight.view.viewpoint().focal_length),
            );
            (goal.morph, goal.budget) = (!self.options.still, self.scene.look.budget);
            renderer.style = self.scene.look.style;
            renderer.frustum = Some(goal.frustum);
            if self.lod.0 != self.scene.look.lod {
                self.lod =
                    (self.scene.look.lod, self.scene.look.lod.build(self.scene.field.clone()));
            }
            self.lod.1.update(&goal);
            terrain.set_canopy_distance(queue, census.canopy_from);
            draws += renderer.prepare(device, queue, &view, terrain, &*self.lod.1);
        }
        draws += self.painter.prepare(device, queue, &view, &self.forest);
        let ground = self.terrain.as_ref().map_or(0, |terrain| terrain.0.bytes());
        let gpu_bytes = ground + self.forest.bytes() + self.shadows.bytes() + self.lighting.bytes();
        Ok(Report {
            drawn: census.drawn,
            individuals: census.individuals,
            draws,
            gpu_bytes,
            pending: census.pending,
            fading: census.fading,
        })
    }

    /// Does all the growing and baking that `view` needs, and ends every fade. `progress` is told
    /// how many tasks are left. What is then drawn depends only on the scene and the views so far.
    pub fn settle(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &View,
        mut progress: impl FnMut(usize),
    ) -> Result<(), Error> {
        let (_, mut sight) = self.sight(device, queue, view, f32::INFINITY)?;
        // Bakes are dated before any frame, so that none is still fading in.
        sight.view.time = f32::NEG_INFINITY;
        let mut quiet = 0;
        // A plant can wait a round for its impostor, and only then ask for the next.
        while quiet < 2 {
            let pending = self.forest.update(device, queue, &sight, STILL_BUDGET, true)?.pending;
            // This frees the copies that uploads are staged in.
            queue.submit([]);
            device
                .poll(wgpu::PollType::wait_indefinitely())
                .map_err(|error| GpuError::Device(error.to_string()))?;
            quiet = if pending == 0 { quiet + 1 } else { 0 };
            progress(pending);
        }
        self.time = Some(view.time);
        Ok(())
    }

    /// The view that is drawn, and what is asked of the forest and the terrain.
    fn sight(
        &mut self,
        device: &wgpu::Device,
        queue: &wgpu::Queue,
        view: &View,
        elapsed: f32,
    ) -> Result<(View, Sight), Error> {
        // The pixels that a plant covers when its kind starts to thin out, and a factor on mesh distances.
        let (thinning, near, tolerance) = match self.scene.quality {
            Quality::Low => (52.0, 0.35, 3.0),
            Quality::Medium => (24.0, 0.7, 1.5),
            Quality::High => (13.5, 1.0, 1.0),
        };
        let focal_length = view.viewpoint().focal_length.max(1.0);
        let mut inner = self.lighting.begin(device, queue, view, &self.scene)?;
        inner.wind = self.scene.look.sky.air();
        self.shadows.aim(&inner, &self.scene);
        let mut chosen = inner;
        if let Some(frozen) = &self.scene.look.frozen {
            (chosen.eye, chosen.rotation) = (frozen.eye, frozen.rotation);
            chosen.detail.iter_mut().for_each(|detail| detail.eye = frozen.eye.as_vec3());
        }
        let shadows = self.shadows.frusta().filter(|_| self.scene.look.frozen.is_none());
        Ok((
            inner,
            Sight {
                view: chosen,
                eye: chosen.eye.as_vec3(),
                frusta: [chosen.frustum()].into_iter().chain(shadows).collect(),
                reach: focal_length.clamp(500.0, 1200.0) / thinning,
                near,
                ground_error: if self.terrain.is_some() {
                    self.scene.look.tolerance * tolerance / focal_length
                } else {
                    0.0
                },
                elapsed,
                bare: self.scene.look.style != Style::Solid,
            },
        ))
    }

    /// Records the frame that [`prepare`](Self::prepare) set up. It fills `target`, which has the view's size.
    pub fn render(&self, encoder: &mut wgpu::CommandEncoder, target: &wgpu::TextureView) {
        self.shadows.render(encoder);
        let bodies = |pass: &mut wgpu::RenderPass| self.painter.render_bodies(pass);
        let impostors = |pass: &mut wgpu::RenderPass| self.painter.render_impostors(pass);
        let ground = |pass: &mut wgpu::RenderPass| {
            self.terrain.iter().for_each(|terrain| terrain.1.render(pass))
        };
        self.lighting.render(encoder, target, &[&bodies, &impostors, &ground]);
    }
}

impl std::fmt::Debug for Landscape {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Landscape").field("options", &self.options).finish_non_exhaustive()
    }
}
