//! Asking for memory before it is needed. A large scene does not fit in the processor's cache.

const CACHE_LINE: usize = 64;

/// Starts to load all of `value`, and does not wait for it.
#[inline(always)]
pub(crate) fn prefetch<T: ?Sized>(value: &T) {
    let start = std::ptr::from_ref(value).cast::<u8>();
    for offset in (0..size_of_val(value)).step_by(CACHE_LINE) {
        branches::prefetch_read_data::<_, 0>(start.wrapping_add(offset));
    }
    // It may start in the middle of a line, and then end in one more.
    branches::prefetch_read_data::<_, 0>(start.wrapping_add(size_of_val(value).saturating_sub(1)));
}
