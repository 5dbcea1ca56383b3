// The deferred lighting pass. It lights each pixel of the G-buffer once, and fills the rest of the
// picture with the plain beyond the land and with the sky. It writes linear radiance.

@group(2) @binding(1) var albedo_occlusion: texture_2d<f32>;
@group(2) @binding(2) var normal_roughness: texture_2d<f32>;
@group(2) @binding(3) var cloud_view: texture_2d<f32>;

fn read_surface(pixel: vec2f) -> Surface {
    let texel = vec2u(pixel);
    let color = textureLoad(albedo_occlusion, texel, 0);
    let normal = textureLoad(normal_roughness, texel, 0);
    return unpack_surface(color, normal);
}

// The metres along a unit ray to the level plain that runs on from the land's edge and under a
// lone subject, or `SKY_DISTANCE`.
fn distance_to_plain(ray: vec3f) -> f32 {
    let meets = ray.y < 0.0 && view.eye.y > frame.floor_height;
    return select(SKY_DISTANCE, (frame.floor_height - view.eye.y) / ray.y, meets);
}

// That plain's mottled grass, at a point `metres` from the eye.
fn plain_surface(world: vec3f, metres: f32) -> Surface {
    const TILE_METRES = 4000.0;
    const TILE_IN_SUBJECT_RADII = 9.0;
    const PATCH_WEIGHT = 0.6;
    const TUFT_FREQUENCY = 9.7;
    const TUFT_WEIGHT = 0.5;
    const LUSH_ALBEDO = vec3f(0.06, 0.085, 0.03);
    const DRY_ALBEDO = vec3f(0.125, 0.125, 0.05);
    let tile = select(TILE_METRES, frame.subject_radius * TILE_IN_SUBJECT_RADII, has_subject());
    let mip = log2(1.0 + metres / tile * 2.0) * 2.0;
    let patches = fractal_noise(world.xz / tile, mip);
    let tufts = fractal_noise(world.xz / tile * TUFT_FREQUENCY, mip * 2.0);
    let mottle = patches * PATCH_WEIGHT + tufts * TUFT_WEIGHT;
    var surface: Surface;
    surface.color = mix(LUSH_ALBEDO, DRY_ALBEDO, 0.5 + mottle);
    surface.normal = vec3f(0.0, 1.0, 0.0);
    surface.roughness = 1.0;
    surface.occlusion = 1.0;
    surface.coverage = 1.0;
    return surface;
}

// A wet surface is darker and smoother.
fn wetted(dry: Surface) -> Surface {
    const DARKENING = 0.3;
    const SMOOTHING = 0.4;
    var wet = dry;
    wet.color *= 1.0 - DARKENING * frame.rain;
    wet.roughness *= 1.0 - SMOOTHING * frame.rain;
    return wet;
}

// The radiance that leaves a surface toward the eye.
fn surface_radiance(surface: Surface, hit: Hit) -> vec3f {
    let world = view.eye + hit.ray * hit.metres;
    let site = Site(world, land_at(world), leaves_at(world.xz));
    let distant = distant_shadow(hit.ray * hit.metres, site.land, hit.metres);
    let past_wood = sky_past_wood(surface, hit, site);
    var shaded = wetted(surface);
    shaded.occlusion = past_wood * sky_past_neighbours(surface, hit);
    let direct = shade(shaded, -hit.ray, distant * sun_past_casters(surface, hit, site));
    let past_own_crown = mix(1.0, surface.occlusion, thicket_foliage_share(surface));
    let glow = leaf_glow(past_wood * past_own_crown, distant);
    return direct + (shaded.color + thicket_transmittance(shaded)) * glow;
}

// `radiance`, behind the clouds of a pixel.
fn behind_clouds(radiance: vec3f, pixel: vec2f) -> vec3f {
    let uv = pixel * 0.5 / vec2f(textureDimensions(cloud_view));
    let clouds = textureSampleLevel(cloud_view, clamping_sampler, uv, 0.0);
    return clouds.rgb + radiance * (1.0 - clouds.a);
}

@fragment
fn light(@builtin(position) position: vec4f) -> @location(0) vec4f {
    let pixel = position.xy;
    let depth = linear_depth_at(pixel);
    var hit = Hit(pixel, normalize(pixel_ray(pixel)), depth * length(pixel_ray(pixel)), depth);
    var surface = read_surface(pixel);
    let is_empty = depth >= SKY_DISTANCE;
    if TRANSPARENT {
        if is_empty {
            return vec4f(0.0);
        }
        return vec4f(surface_radiance(surface, hit), 1.0);
    }

    let to_plain = distance_to_plain(hit.ray);
    let plain_hides_subject = has_subject() && to_plain < hit.metres;
    if to_plain < SKY_DISTANCE && (is_empty || plain_hides_subject) {
        hit.metres = to_plain;
        surface = plain_surface(view.eye + hit.ray * to_plain, to_plain);
    } else if is_empty {
        let radiance = behind_clouds(cloudless_sky(hit.ray), pixel);
        return vec4f(through_air(radiance, pixel, SKY_DISTANCE), 1.0);
    }
    let seen = through_air(surface_radiance(surface, hit), pixel, hit.metres);
    return vec4f(select(seen, behind_clouds(seen, pixel), view.eye.y > frame.cloud_base), 1.0);
}
