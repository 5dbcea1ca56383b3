use glam::Vec3;
use lsys_core::{Declaration, ErrorKind, Value};

/// The properties of a declaration, read by type.
pub(crate) struct Properties<'a>(&'a Declaration);

impl<'a> Properties<'a> {
    /// Fails on a key that is not among those `known`.
    pub(crate) fn new(declaration: &'a Declaration, known: &[&str]) -> Result<Self, ErrorKind> {
        for (index, (key, _)) in declaration.properties.iter().enumerate() {
            if !known.contains(&key.as_str()) {
                return Err(ErrorKind::unknown("property", key, known.iter().copied()));
            } else if declaration.properties[..index].iter().any(|earlier| earlier.0 == *key) {
                return Err(ErrorKind::Duplicate(key.clone()));
            }
        }
        Ok(Self(declaration))
    }

    fn get<T>(
        &self,
        key: &str,
        wanted: &str,
        read: impl Fn(&'a Value) -> Option<T>,
    ) -> Result<Option<T>, ErrorKind> {
        let value = self.0.properties.iter().find(|property| property.0 == key);
        value
            .map(|(_, value)| {
                read(value).ok_or_else(|| ErrorKind::Invalid(format!("`{key}` takes {wanted}")))
            })
            .transpose()
    }

    pub(crate) fn number(&self, key: &str) -> Result<Option<f32>, ErrorKind> {
        self.get(key, "one number", |value| match value {
            Value::Numbers(numbers) if numbers.len() == 1 => {
                Some(numbers[0] as f32).filter(|n| n.is_finite())
            }
            _ => None,
        })
    }

    pub(crate) fn color(&self, key: &str) -> Result<Option<Vec3>, ErrorKind> {
        self.get(key, "a colour such as `(0.3, 0.5, 0.2)`", |value| match value {
            Value::Numbers(numbers) => numbers[..].try_into().ok().map(crate::walk::color),
            _ => None,
        })
    }

    pub(crate) fn text(&self, key: &str) -> Result<Option<&'a str>, ErrorKind> {
        self.get(key, "text in double quotes", |value| match value {
            Value::Text(text) => Some(text.as_str()),
            _ => None,
        })
    }
}
