//! The picture that is sent: one bit a pixel, cut into square blocks.

pub const WIDTH: usize = 96;
pub const HEIGHT: usize = 64;
/// The side of a block, in pixels.
pub const SIDE: usize = 16;
pub const BLOCK_BITS: usize = SIDE * SIDE;
pub const BITS: usize = WIDTH * HEIGHT;
pub const BLOCKS: usize = BITS / BLOCK_BITS;

/// The column and row of a block's bit. Blocks, and the bits in each, run in rows from the top left.
pub fn pixel_of(block: usize, bit: usize) -> (usize, usize) {
    const ACROSS: usize = WIDTH / SIDE;
    (block % ACROSS * SIDE + bit % SIDE, block / ACROSS * SIDE + bit / SIDE)
}

pub fn block(index: usize) -> Vec<bool> {
    (0..BLOCK_BITS)
        .map(|bit| pixel_of(index, bit))
        .map(|(x, y)| is_inked(x as i32, y as i32))
        .collect()
}

/// Two peaks, one with snow, beside a fir and under the sun.
fn is_inked(x: i32, y: i32) -> bool {
    let depth_under =
        |(peak_x, peak_y): (i32, i32), slope: i32| y - peak_y - slope * (x - peak_x).abs() / 10;
    let (high, low) = (depth_under((29, 13), 13), depth_under((59, 33), 11));
    let snow = high > 2 && y < 25 + ((x + 2) % 8 - 4).abs();
    let from_trunk = (x - 85).abs();
    let fir = (35..53).contains(&y) && from_trunk <= (y - 35) % 6 * 2 / 3 + (y - 35) / 4;
    let trunk = y >= 53 && from_trunk <= 1;
    let sun = (x - 70).pow(2) + (y - 14).pow(2) <= 70;
    (high >= 0 && !snow) || low >= 0 || fir || trunk || sun || y >= 58
}
