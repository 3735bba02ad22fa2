//! What more than one view needs.
//!
//! - `bars` draws the two overlapping bars, and `density` prepares a density in u for drawing.
//! - `fold_pose` says where the two branches of a fold stand.
//! - `noise` chooses the noises at which to decode.
//! - `path_list` draws paths under a noisy copy.
//! - `story_code` is the code that the story sends its picture with.
//! - `theory_task` computes γᵢ and gᵢ at one q, and `theory_caveats` says where not to trust them.
//! - `typed_bits` says when the bits that are shown are not the reader's.

pub mod bars;
pub mod density;
pub mod fold_pose;
pub mod noise;
pub mod path_list;
pub mod story_code;
pub mod theory_caveats;
pub mod theory_task;
pub mod typed_bits;
