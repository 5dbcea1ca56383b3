//! The numbers in a glTF's buffers. The `gltf` crate's own reader panics on some damaged files.

use gltf::json::accessor::ComponentType;
use gltf::json::validation::Checked;
use gltf::json::{Accessor, Index, Root, buffer::View};

pub(super) struct Buffers<'a> {
    pub root: &'a Root,
    pub data: Vec<Vec<u8>>,
}

pub(super) fn get<T>(list: &[T], index: Index<T>) -> Result<&T, String> {
    let kind = std::any::type_name::<T>().rsplit("::").next().unwrap_or_default().to_lowercase();
    list.get(index.value()).ok_or_else(|| format!("there is no {kind} {index}"))
}

pub(super) fn valid<T: Copy>(checked: Checked<T>) -> Result<T, String> {
    if let Checked::Valid(value) = checked {
        Ok(value)
    } else {
        Err("a type or a mode is not one of glTF's".into())
    }
}

impl Buffers<'_> {
    pub(super) fn view(&self, index: Index<View>) -> Result<&[u8], String> {
        let view = get(&self.root.buffer_views, index)?;
        let from = self
            .data
            .get(view.buffer.value())
            .and_then(|data| data.get(view.byte_offset.unwrap_or_default().0 as usize..));
        from.and_then(|data| data.get(..view.byte_length.0 as usize))
            .ok_or_else(|| format!("view {index} runs past the end of its buffer"))
    }

    pub(super) fn count(&self, index: Index<Accessor>) -> Result<u64, String> {
        Ok(get(&self.root.accessors, index)?.count.0)
    }

    /// The first `N` components of each element; any that it lacks are 0.
    pub(super) fn read<const N: usize>(
        &self,
        index: Index<Accessor>,
    ) -> Result<impl Iterator<Item = [f64; N]>, String> {
        let accessor = get(&self.root.accessors, index)?;
        let view = accessor
            .buffer_view
            .filter(|_| accessor.sparse.is_none())
            .ok_or("sparse or compressed geometry is not supported")?;
        let (kind, components) =
            (valid(accessor.component_type)?.0, valid(accessor.type_)?.multiplicity());
        let size = kind.size() * components;
        let stride = get(&self.root.buffer_views, view)?
            .byte_stride
            .map_or(size, |stride| stride.0)
            .max(size);
        let length =
            (accessor.count.0 as usize).saturating_mul(stride).saturating_sub(stride - size);
        let bytes = self
            .view(view)?
            .get(accessor.byte_offset.unwrap_or_default().0 as usize..)
            .and_then(|bytes| bytes.get(..length));
        let bytes =
            bytes.ok_or_else(|| format!("accessor {index} runs past the end of its view"))?;
        let number = move |bytes: &[u8]| {
            let word: [u8; 4] = std::array::from_fn(|i| bytes.get(i).copied().unwrap_or(0));
            let (value, most) = match kind {
                ComponentType::F32 => (f32::from_le_bytes(word).into(), 1.0),
                ComponentType::I8 => ((word[0] as i8).into(), 127.0),
                ComponentType::I16 => (i16::from_le_bytes([word[0], word[1]]).into(), 32_767.0),
                _ => (f64::from(u32::from_le_bytes(word)), 256f64.powi(bytes.len() as i32) - 1.0),
            };
            if accessor.normalized { value / most } else { value }
        };
        Ok(bytes.chunks(stride).map(move |element| {
            let mut numbers = element[..size].chunks(kind.size()).map(number);
            std::array::from_fn(|_| numbers.next().unwrap_or(0.0))
        }))
    }
}
