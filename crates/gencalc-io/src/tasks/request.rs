//! What is asked about a ring, and what has been found of it so far.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use gencalc::{Generator, HilbertSeries, Options, Relation, Weight};

use crate::error::{Error, ErrorKind};
use crate::listing::Listing;
use crate::problem::ProblemFile;
use crate::warning::Warning;

/// What is asked of `generators` or `cox`. Start from the default and set fields.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Request {
    /// The method, and whether relations and steps are wanted.
    pub options: Options,
    /// For `cox` on a blown-up surface: negative curves to contract, by name or equation, or the one word `singular`.
    pub contract: Vec<String>,
    /// For `cox` on a blown-up surface: also the effective and nef cones.
    pub cones: bool,
    /// For `cox` on a blown-up surface: classes whose Zariski decomposition is wanted.
    pub zariski: Vec<Weight>,
    /// Also the Hilbert series.
    pub hilbert_series: bool,
    /// Names for the first generators, instead of those in the file.
    pub names: Vec<String>,
    partial: Option<Partial>,
}

/// What one computation has found so far. Another thread may look at any moment.
#[derive(Clone, Debug)]
pub struct Partial(Arc<Mutex<Listing>>);

impl Request {
    /// A handle on what the next call with this request will have found.
    pub fn watch(&mut self) -> Partial {
        self.partial.insert(self.nothing_yet(Listing::default())).clone()
    }

    fn nothing_yet(&self, listing: Listing) -> Partial {
        let flags = [
            ("contract", !self.contract.is_empty()),
            ("cones", self.cones),
            ("zariski", !self.zariski.is_empty()),
            ("explain", self.options.explain),
            ("hilbert-series", self.hilbert_series),
            ("relations", self.options.relations),
        ];
        let not_done = flags.iter().filter(|(_, is_asked)| *is_asked).map(|(flag, _)| *flag).collect();
        Partial(Arc::new(Mutex::new(Listing { not_done, ..listing })))
    }

    /// The listing to fill in, and options under which generators alone are found and go into it.
    pub(super) fn begin(&self, file: &ProblemFile) -> Result<(Partial, Options), Error> {
        let mut listing = Listing::on(file);
        if let Some((_, name)) = self
            .names
            .iter()
            .enumerate()
            .find(|(i, name)| !polyring::is_variable_name(name) || self.names[..*i].contains(name))
        {
            let error = Error::input(format!("in `--names`: `{name}` is no name, or is given twice"));
            return Err(error.with_help("a name is a letter, followed by letters, digits, _ and '"));
        } else if !self.names.is_empty() {
            listing.given_names.clone_from(&self.names);
        }
        let mut partial = self.nothing_yet(listing);
        if let Some(watched) = &self.partial {
            *watched.lock() = partial.lock().clone();
            partial = watched.clone();
        }
        let (mut options, shared, observer) =
            (self.options.clone(), partial.clone(), self.options.observer.clone());
        options.relations = false;
        options.observer = Some(Arc::new(move |found: &Generator| {
            shared.lock().elements.push(found.clone());
            observer.iter().for_each(|observer| observer(found));
        }));
        Ok((partial, options))
    }
}

impl Partial {
    /// The result if the computation is stopped at this moment, for this reason.
    pub fn stopped(&self, reason: &Error) -> Listing {
        let mut listing = self.lock().clone();
        if listing.stopped.is_none() {
            listing.stop(reason);
        }
        listing
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Listing> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Adds the Hilbert series and the relations if they are wanted. The generators stay proved if those cannot be found.
    pub(super) fn finish(
        &self,
        series: impl FnOnce() -> Result<HilbertSeries, Error>,
        relations: impl FnOnce() -> Result<Vec<Relation>, Error>,
    ) -> Result<Listing, Error> {
        let series =
            self.extra("hilbert-series", series, |listing, found| listing.hilbert_series = Some(found));
        let relations = self.extra("relations", relations, |listing, found| listing.relations = Some(found));
        let mut listing = self.lock();
        match series.and(relations) {
            Err(error) if error.kind() == ErrorKind::Input => return Err(error),
            Err(error) => listing.stop(&error),
            Ok(()) => {}
        }
        let (names, count) = (listing.given_names.len(), listing.elements.len());
        if names > 0 && names != count {
            listing
                .warnings
                .push(Warning(Error::input(format!("there are {names} names for {count} generators"))));
        }
        Ok(listing.clone())
    }

    fn extra<T>(
        &self,
        flag: &str,
        find: impl FnOnce() -> Result<T, Error>,
        put: impl FnOnce(&mut Listing, T),
    ) -> Result<(), Error> {
        if self.lock().not_done.contains(&flag) {
            let found = find()?;
            let mut listing = self.lock();
            put(&mut listing, found);
            listing.not_done.retain(|other| *other != flag);
        }
        Ok(())
    }
}
