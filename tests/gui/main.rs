//! The real programs, started as a user would start them and driven with real input.

mod app;
mod drawing;
mod files;
mod hosts;
mod keyboard;
mod screen;
mod windows;
