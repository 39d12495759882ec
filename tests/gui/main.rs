//! The real programs, started as a user would start them and driven with real input.

mod app;
mod course;
mod drawing;
mod drawing_jobs;
mod files;
mod hosts;
mod keyboard;
mod picture_jobs;
mod screen;
mod side_by_side;
mod sidebar;
mod windows;
