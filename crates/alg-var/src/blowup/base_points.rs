//! Cohomology and base points of classes on a blow-up.

use exact::modular::{Echelon, Field};
use exact::prelude::*;
use exact::{Arrange, Control, Integer};
use polyring::Polynomial;
use toric_var::{SectionsError, Semiampleness};

use super::linear::MONOMIALS_PER_MULTIPLE;
use super::{Blowup, Class};

impl Blowup {
    /// True only if the class has no higher cohomology. Under the hypotheses checked here only H¹
    /// can occur, and it is the excess of h⁰ over the Euler characteristic.
    pub fn is_acyclic(&self, class: &Class, control: &Control) -> Result<bool, SectionsError> {
        Ok(class.degree() >= -(self.dimension() as i64)
            && (self.dimension() == 2 || class.multiplicities().all(|m| m >= 0))
            && Integer::from(self.most_sections(class, control)?)
                == class.euler_characteristic(self.dimension()))
    }

    /// The class of least degree with these consistent multiplicities that is base point free by
    /// Mumford's theorem: if H¹(I(d - 1)) = 0 then I(d) is globally generated.
    pub fn regular_class(&self, multiplicities: &[i64], control: &Control) -> Result<Class, SectionsError> {
        let mut class = Class::new(0, multiplicities.iter().copied());
        // H¹ vanishes from the degree Σ mᵢ on, and each round draws its own prime.
        while class.twisted(-1).euler_characteristic(self.dimension()).is_negative()
            || !self.is_acyclic(&class.twisted(-1), control)?
        {
            class = class.twisted(1);
        }
        Ok(class)
    }

    /// An ample, base point free class.
    pub fn ample_class(&self, control: &Control) -> Result<Class, SectionsError> {
        Ok(self.regular_class(&self.cluster(vec![1; self.charts.len()]), control)?.twisted(1))
    }

    /// A small base point free multiple of a class. On a surface, `curves` are tested for negative degree.
    pub fn semiampleness(
        &self,
        class: &Class,
        curves: &[Class],
        limit: i64,
        control: &Control,
    ) -> Result<Semiampleness, SectionsError> {
        if let Some(reason) = self.obstruction(class, curves) {
            return Ok(Semiampleness::Never(reason));
        }
        let content = class.coordinates().iter().fold(0, |g: i64, x| g.gcd(x)).max(1);
        let primitive = Class::new(class.degree() / content, class.multiplicities().map(|m| m / content));
        let budget = MONOMIALS_PER_MULTIPLE.saturating_mul(limit.max(1) as usize);
        for k in 1..=limit.saturating_mul(content) {
            let multiple = &primitive * k;
            if k > 1 && self.monomial_count(multiple.degree()) > budget {
                return Ok(Semiampleness::Undecided((k - 1) / content));
            }
            if multiple.degree() > 0 && self.most_sections(&multiple, control)? < 2 {
                continue;
            }
            if self.is_shown_free(&multiple, budget.saturating_mul(4), control)? {
                return Ok(Semiampleness::Multiple(k / k.gcd(&content)));
            }
            if let Some(curve) = self.negative_fixed_curve(&multiple, control)? {
                let reason =
                    format!("it has negative degree on the curve {}", curve.display(&self.variables));
                return Ok(Semiampleness::Never(reason));
            }
        }
        Ok(Semiampleness::Undecided(limit))
    }

    fn obstruction(&self, class: &Class, curves: &[Class]) -> Option<String> {
        let n = self.dimension() as u32;
        let mut m: Vec<i64> = class.multiplicities().collect();
        m.arrange_by(|a, b| b.cmp(a));
        let volume = Integer::from(class.degree()).pow(n)
            - m.iter().map(|&x| Integer::from(x).pow(n)).sum::<Integer>();
        let curve = if let Some(i) = (0..m.len()).find(|&i| class.dot(&self.exceptional_class(i)) < 0) {
            format!("{}{}", if n == 2 { "the exceptional curve " } else { "a line in " }, self.names[i])
        } else if class.degree() < m.iter().take(2).sum::<i64>() {
            let mut centres: Vec<(i64, &String)> =
                class.multiplicities().zip(&self.names).filter(|(m, _)| *m > 0).collect();
            centres.arrange_by_key(|(m, _)| -m);
            let names = itertools::join(centres.iter().take(2).map(|(_, name)| name), " and ");
            if names.is_empty() { "a line".to_owned() } else { format!("a line through {names}") }
        } else if let Some(curve) = curves.iter().find(|curve| n == 2 && class.dot(curve) < 0) {
            format!("its curve of class ({})", itertools::join(curve.coordinates(), ","))
        } else {
            return volume.is_negative().then(|| "its self-intersection is negative".to_owned());
        };
        Some(format!("it has negative degree on {curve}"))
    }

    fn negative_fixed_curve(
        &self,
        class: &Class,
        control: &Control,
    ) -> Result<Option<Polynomial>, SectionsError> {
        let forms = self.forms(class, control)?;
        let Some(first) = forms.first().filter(|_| self.dimension() == 2) else { return Ok(None) };
        let fixed = forms.iter().fold(first.clone(), |g, f| if g.is_constant() { g } else { g.gcd(f) });
        Ok(polyring::coprime_basis(&[fixed]).factors.into_iter().find(|f| class.dot(&self.class_of(f)) < 0))
    }

    /// L is free if H⁰(L) ⊗ H⁰(G - L) → H⁰(G) is onto for a free G. Conversely, by the Koszul complex,
    /// that map is onto for a free L and G = nL + tH, once the jL + tH have no higher cohomology.
    fn is_shown_free(&self, class: &Class, budget: usize, control: &Control) -> Result<bool, SectionsError> {
        if self.is_acyclic(&class.twisted(-1), control)? {
            return Ok(true);
        }
        let sections = self.forms(class, control)?;
        let n = self.dimension() as i64;
        let mut twist = (class.degree() - n).max(0);
        'twist: while sections.len() > 1 && self.monomial_count(n * class.degree() + twist) <= budget {
            for j in 1..=n {
                if !self.is_acyclic(&(class * j).twisted(twist - 1), control)? {
                    twist += 1;
                    continue 'twist;
                }
            }
            let large = (class * n).twisted(twist);
            let wanted = large.euler_characteristic(self.dimension()).to_usize().unwrap_or(0);
            return Ok(self.products_reach(wanted, &sections, &self.forms(&(&large - class), control)?));
        }
        Ok(false)
    }

    /// Whether the products of two lists of forms are seen, at points modulo a prime, to have this rank.
    fn products_reach(&self, rank: usize, left: &[Polynomial], right: &[Polynomial]) -> bool {
        let field = Field::drawn(&(left, right), self.number_field());
        let mut rng = fastrand::Rng::with_seed(1);
        let mut random =
            |count: usize| -> Vec<u32> { (0..count).map(|_| rng.u32(..field.prime())).collect() };
        let points: Vec<Vec<u32>> = (0..rank).map(|_| random(self.variables.len())).collect();
        let [left, right] =
            [left, right].map(|forms| polyring::values_modulo(forms, &points, field).unwrap_or_default());
        let mut span = Echelon::new(field, rank);
        for _ in 0..=self.dimension() {
            let weights = random(left.len());
            let general =
                |k: usize| left.iter().zip(&weights).fold(0, |s, (f, &c)| field.add(s, field.mul(c, f[k])));
            let general: Vec<u32> = (0..rank).map(general).collect();
            for g in &right {
                span.insert(&general.iter().zip(g).map(|(&a, &b)| field.mul(a, b)).collect::<Vec<u32>>());
                if span.rank() == rank {
                    return true;
                }
            }
        }
        false
    }
}
