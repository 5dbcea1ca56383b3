use scene_core::gpu::GpuError;

/// Why a file could not be opened or shown. It displays with the file, the place and the cause.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read, or is not what it should be.
    #[error("{place}: {cause}")]
    #[non_exhaustive]
    File {
        /// The file's name, with a line and column if one is to blame.
        place: String,
        /// What is wrong.
        cause: String,
    },
    /// A file that a scene names failed.
    #[error("{place}: in this entry: {cause}")]
    #[non_exhaustive]
    Entry {
        /// Where the scene names it.
        place: String,
        /// How it failed.
        cause: Box<Error>,
    },
    /// A grammar is at fault.
    #[error(transparent)]
    Grammar(#[from] lsys_turtle::Error),
    /// A Weber–Penn species is at fault.
    #[error(transparent)]
    Tree(#[from] spline_trees::Error),
    /// The terrain is at fault.
    #[error(transparent)]
    Terrain(#[from] terrain_lod::Error),
    /// The GPU could not do it.
    #[error(transparent)]
    Gpu(#[from] GpuError),
}

impl Error {
    /// [`File`](Self::File).
    pub fn file(place: impl std::fmt::Display, cause: impl std::fmt::Display) -> Self {
        Self::File { place: place.to_string(), cause: cause.to_string() }
    }
}
