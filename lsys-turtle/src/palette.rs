//! Gives meaning to the names of materials, textures and objects in a word.

use crate::object::Card;
use crate::properties::Properties;
use crate::state::State;
use glam::Vec3;
use lsys_core::{Declaration, Derivation, Error, ErrorKind, Word};
use scene_core::paint::{Bark, Leaf};
use scene_core::{Material, Mesh};
use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;

/// Built-in materials: name, linear colour, and whether light passes through its polygons.
const MATERIALS: [(&str, Vec3, bool); 5] = [
    ("wood", Vec3::new(0.115, 0.08, 0.05), false),
    ("stalk", Vec3::new(0.12, 0.2, 0.045), true),
    ("leaf", Vec3::new(0.075, 0.15, 0.028), true),
    ("petal", Vec3::new(0.85, 0.85, 0.8), true),
    ("pod", Vec3::new(0.2, 0.28, 0.06), true),
];
const WOOD: usize = 0;
const LEAF: usize = 2;

/// A material as a grammar names it, before a branch texture is put on it.
struct Base {
    material: Material,
    built_in: bool,
}

/// The materials and objects of a model that is being built.
#[derive(Default)]
pub(crate) struct Palette {
    bases: Vec<Base>,
    base_names: HashMap<String, usize>,
    /// Of each, only the maps count.
    textures: Vec<Material>,
    texture_names: HashMap<String, usize>,
    object_names: HashMap<String, usize>,
    /// The model's material for a base, a texture and whether it is on a polygon.
    combined: HashMap<(usize, Option<usize>, bool), usize>,
    pub materials: Vec<Material>,
    pub objects: Vec<Vec<Mesh>>,
}

impl Palette {
    /// Looks up every name that `word` can hold, so that a misspelt one is found at any step.
    pub(crate) fn new(
        derivation: &Derivation,
        word: &Word,
        path: Option<&Path>,
    ) -> Result<Self, Error> {
        let grammar = derivation.grammar();
        let mut palette = Self::default();
        for (name, color, thin) in MATERIALS {
            let material =
                if thin { Material::foliage(name, color) } else { Material::new(name, color) };
            palette.add_base(Base { material, built_in: true });
        }
        // Materials can name textures, wherever those are declared.
        let mut declarations: Vec<&Declaration> =
            derivation.settings().declarations.iter().collect();
        declarations.sort_by_key(|declaration| declaration.kind != "texture");
        for declaration in declarations {
            palette
                .declare(declaration, path)
                .map_err(|kind| grammar.error(kind, Some(declaration.span())))?;
        }
        for symbol in word.alphabet() {
            let found = match (symbol.name(), symbol.tag()) {
                ("@", Some(name)) if !palette.base_names.contains_key(name) => {
                    Err(ErrorKind::unknown(
                        "material",
                        name,
                        palette.base_names.keys().map(String::as_str),
                    ))
                }
                ("#", Some(name)) if name != "none" => palette.texture(name).map(drop),
                ("~", Some(name)) if !palette.object_names.contains_key(name) => {
                    palette.card(name).map(|card| palette.add_card(name, card))
                }
                _ => Ok(()),
            };
            found.map_err(|kind| {
                grammar.error(kind, grammar.span_of(symbol.name(), symbol.tag()))
            })?;
        }
        Ok(palette)
    }

    fn add_base(&mut self, base: Base) {
        self.base_names.insert(base.material.name.clone(), self.bases.len());
        self.bases.push(base);
    }

    fn add_texture(&mut self, name: &str, maps: Material) -> usize {
        self.texture_names.insert(name.into(), self.textures.len());
        self.textures.push(Material::new(name, Vec3::ONE));
        let index = self.textures.len() - 1;
        (self.textures[index].texture, self.textures[index].normal_map) =
            (maps.texture, maps.normal_map);
        index
    }

    fn texture(&mut self, name: &str) -> Result<usize, ErrorKind> {
        if let Some(&index) = self.texture_names.get(name) {
            return Ok(index);
        }
        let bark = Bark::ALL.iter().find(|bark| bark.name() == name).map(|bark| bark.material());
        let leaf = || {
            Leaf::ALL.iter().find(|leaf| leaf.name() == name).map(|leaf| leaf.material(Vec3::ONE))
        };
        let Some(maps) = bark.or_else(leaf) else {
            let built_in = Bark::ALL
                .iter()
                .map(|bark| bark.name())
                .chain(Leaf::ALL.iter().map(|leaf| leaf.name()));
            let declared = self.texture_names.keys().map(String::as_str);
            return Err(ErrorKind::unknown(
                "texture",
                name,
                declared.chain(built_in.map(|name| -> &str { name })),
            ));
        };
        Ok(self.add_texture(name, maps))
    }

    fn card(&self, name: &str) -> Result<Card, ErrorKind> {
        Card::named(name).ok_or_else(|| {
            let built_in = Card::NAMES.into_iter().chain(Leaf::ALL.iter().map(|leaf| leaf.name()));
            let declared = self.object_names.keys().map(String::as_str);
            ErrorKind::unknown(
                "object",
                name,
                declared.chain(built_in.map(|name| -> &str { name })),
            )
        })
    }

    fn add_card(&mut self, name: &str, card: Card) {
        self.object_names.insert(name.into(), self.objects.len());
        self.objects.push(vec![card.mesh(self.materials.len())]);
        let mut material = card.shape.material(card.color);
        material.name = name.into();
        self.materials.push(material);
    }

    fn declare(&mut self, declaration: &Declaration, path: Option<&Path>) -> Result<(), ErrorKind> {
        match declaration.kind.as_str() {
            "material" => self.declare_material(declaration),
            "texture" => self.declare_texture(declaration, path),
            _ if declaration.properties.iter().any(|property| property.0 == "file") => {
                self.import_object(declaration, path)
            }
            _ => self.declare_object(declaration),
        }
    }

    fn declare_texture(
        &mut self,
        declaration: &Declaration,
        path: Option<&Path>,
    ) -> Result<(), ErrorKind> {
        let properties = Properties::new(declaration, &["file", "normals"])?;
        let read = |key: &str| {
            properties
                .text(key)?
                .map(|name| crate::imports::texture(path, name).map(Arc::new))
                .transpose()
        };
        let mut maps = Material::new("", Vec3::ONE);
        maps.texture = Some(read("file")?.ok_or(ErrorKind::Expected("`file = \"name.png\"`"))?);
        maps.normal_map = read("normals")?;
        self.add_texture(&declaration.name, maps);
        Ok(())
    }

    fn import_object(
        &mut self,
        declaration: &Declaration,
        path: Option<&Path>,
    ) -> Result<(), ErrorKind> {
        let properties = Properties::new(declaration, &["file", "scale"])?;
        let model = crate::imports::model(path, properties.text("file")?.unwrap_or_default())?;
        // The model stands along +Y, as the turtle does at first, and so comes to point where it heads.
        let scale = Vec3::splat(properties.number("scale")?.unwrap_or(1.0));
        let turn = glam::Affine3A::from_scale_rotation_translation(
            scale,
            State::new(0.0).rotation.as_quat().inverse(),
            Vec3::ZERO,
        );
        let meshes = model.flattened().map(|(_, mut mesh)| {
            mesh.transform(&turn);
            mesh.material += self.materials.len();
            mesh
        });
        let meshes = meshes.collect();
        self.object_names.insert(declaration.name.clone(), self.objects.len());
        self.objects.push(meshes);
        self.materials.extend_from_slice(model.materials());
        Ok(())
    }

    fn declare_material(&mut self, declaration: &Declaration) -> Result<(), ErrorKind> {
        let keys = [
            "color",
            "diffuse",
            "ambient",
            "specular",
            "shininess",
            "roughness",
            "translucency",
            "texture",
        ];
        let properties = Properties::new(declaration, &keys)?;
        let color = [
            properties.color("color")?,
            properties.color("diffuse")?,
            properties.color("ambient")?,
        ];
        let mut material = Material::new(
            &declaration.name,
            color.into_iter().flatten().next().unwrap_or(Vec3::ONE),
        );
        // The roughness whose highlight is as wide as that of Phong's exponent.
        let phong = properties
            .number("shininess")?
            .map(|exponent| (2.0 / (exponent.max(0.0) + 2.0)).powf(0.25));
        let matte = (properties.color("specular")? == Some(Vec3::ZERO)).then_some(1.0);
        material.roughness =
            properties.number("roughness")?.or(matte).or(phong).unwrap_or(0.9).clamp(0.0, 1.0);
        material.translucency = properties.number("translucency")?.unwrap_or(0.0).clamp(0.0, 1.0);
        if let Some(name) = properties.text("texture")? {
            let index = self.texture(name)?;
            let maps = self.textures[index].clone();
            (material.texture, material.normal_map) = (maps.texture, maps.normal_map);
        }
        self.add_base(Base { material, built_in: false });
        Ok(())
    }

    fn declare_object(&mut self, declaration: &Declaration) -> Result<(), ErrorKind> {
        let properties = Properties::new(
            declaration,
            &["shape", "texture", "length", "width", "droop", "color", "file"],
        )?;
        let card = self.card(properties.text("shape")?.unwrap_or("leaf"))?;
        let length = properties.number("length")?.unwrap_or(card.length);
        let card = Card {
            shape: card.shape,
            length,
            width: properties.number("width")?.unwrap_or(card.width * length / card.length),
            droop: properties.number("droop")?.map_or(card.droop, f32::to_radians),
            color: properties.color("color")?.unwrap_or(card.color),
        };
        self.add_card(&declaration.name, card);
        if let Some(name) = properties.text("texture")? {
            let (texture, material) = (self.texture(name)?, self.materials.len() - 1);
            self.materials[material].texture = self.textures[texture].texture.clone();
            self.materials[material].color = properties.color("color")?.unwrap_or(Vec3::ONE);
        }
        Ok(())
    }

    pub(crate) fn object(&self, name: &str) -> Option<usize> {
        self.object_names.get(name).copied()
    }

    /// The model's material and the vertex colour for a tube or a polygon that `turtle` draws.
    pub(crate) fn paint(&mut self, turtle: &State, polygon: bool) -> (usize, Vec3) {
        let mut base =
            turtle.material.and_then(|name| self.base_names.get(name)).copied().unwrap_or(WOOD);
        let mut brightness = turtle.brightness;
        if polygon && base == WOOD {
            // The book's plants use `'` to step from brown to green along a colour map. Here their
            // polygons are leaves from the start, and each step is a gentle one.
            base = LEAF;
            brightness =
                if turtle.color.is_some() { brightness } else { brightness.powf(0.15).min(2.0) };
        }
        let texture = turtle
            .texture
            .filter(|_| !polygon)
            .and_then(|name| self.texture_names.get(name))
            .copied();
        let Base { material, built_in } = &self.bases[base];
        let own = if *built_in && texture.is_some() { Vec3::ONE } else { material.color };
        let color = turtle.color.unwrap_or(own) * brightness;
        let index = *self.combined.entry((base, texture, polygon)).or_insert_with(|| {
            let mut combined = material.clone();
            combined.color = Vec3::ONE;
            if let Some(maps) = texture.map(|index| self.textures[index].clone()) {
                combined.name = format!("{}-{}", combined.name, maps.name);
                (combined.texture, combined.normal_map) = (maps.texture, maps.normal_map);
            }
            if !polygon && *built_in {
                combined.translucency = 0.0;
            }
            self.materials.push(combined);
            self.materials.len() - 1
        });
        // Scaling all channels alike keeps the hue of a colour that has grown too bright.
        (index, color / color.max_element().max(1.0))
    }
}
