//! What the app remembers between runs, in a key file in the user's configuration folder.

use easel::gtk::glib;
use std::path::PathBuf;
use std::str::FromStr;

const GROUP: &str = "Paint";

pub struct Settings(glib::KeyFile);

fn folder() -> PathBuf {
    glib::user_config_dir().join("easel")
}

impl Settings {
    /// A missing or damaged file gives the defaults.
    pub fn load() -> Self {
        let file = glib::KeyFile::new();
        file.load_from_file(folder().join("paint.ini"), glib::KeyFileFlags::KEEP_COMMENTS).ok();
        Self(file)
    }

    pub fn save(&self) {
        let saved = std::fs::create_dir_all(folder()).map_err(|error| error.to_string());
        if let Err(error) =
            saved.and_then(|()| self.0.save_to_file(folder().join("paint.ini")).map_err(|error| error.to_string()))
        {
            eprintln!("easel-paint: the settings could not be saved: {error}");
        }
    }

    pub fn get<T: FromStr>(&self, key: &str) -> Option<T> {
        self.0.string(GROUP, key).ok()?.trim().parse().ok()
    }

    pub fn set(&self, key: &str, value: impl ToString) {
        self.0.set_string(GROUP, key, &value.to_string());
    }

    /// The items of a list, which hold no spaces.
    pub fn list(&self, key: &str) -> Vec<String> {
        self.get::<String>(key).unwrap_or_default().split_whitespace().map(Into::into).collect()
    }

    /// Puts `item` first in a list of at most `most`.
    pub fn remember(&self, key: &str, item: &str, most: usize) {
        let others = self.list(key).into_iter().filter(|other| other != item);
        self.set(key, [item.into()].into_iter().chain(others).take(most).collect::<Vec<String>>().join(" "));
    }
}
