//! Numbers for the lexer's settings, so that a place stays small.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::lexer::Setting;
use crate::recovery::input::SettingId;

/// Searches add settings at each error, so past this many the old ones go.
const MOST_KEPT: usize = 1 << 16;

pub(super) struct Settings {
    all: Vec<Setting>,
    ids: BTreeMap<Setting, SettingId>,
    /// Numbers go on after settings are forgotten, so that an old place equals no new one.
    first_id: u32,
}

impl Settings {
    /// `first` gets the default id.
    pub(super) fn new(first: Setting) -> Self {
        Self { all: Vec::from([first]), ids: BTreeMap::new(), first_id: 0 }
    }

    #[inline]
    pub(super) fn get(&self, id: SettingId) -> Setting {
        self.all[id.0.wrapping_sub(self.first_id) as usize]
    }

    pub(super) fn id(&mut self, setting: Setting) -> SettingId {
        *self.ids.entry(setting).or_insert_with(|| {
            self.all.push(setting);
            SettingId(self.first_id.wrapping_add(self.all.len() as u32 - 1))
        })
    }

    /// May forget every setting but this one, and gives its id from now on.
    #[inline]
    pub(super) fn keep_only(&mut self, id: SettingId) -> SettingId {
        if self.all.len() <= MOST_KEPT {
            return id;
        }
        let setting = self.get(id);
        self.first_id = self.first_id.wrapping_add(self.all.len() as u32);
        self.all.clear();
        self.ids.clear();
        self.id(setting)
    }
}
