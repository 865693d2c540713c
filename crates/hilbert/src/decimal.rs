//! Many vectors in decimal, quickly.

use exact::lane::Lane;

use crate::rows::Rows;

/// The room that a short entry may write to: a sign, the digits and a separator.
const ROOM: usize = 12;

/// The digits of each number below 1000, and last their count.
static DIGITS: [[u8; 4]; 1000] = {
    let (mut table, mut number) = ([[0; 4]; 1000], 0);
    while number < 1000 {
        let [a, b, c] =
            [b'0' + (number / 100) as u8, b'0' + (number / 10 % 10) as u8, b'0' + (number % 10) as u8];
        table[number] = match number {
            ..10 => [c, 0, 0, 1],
            10..100 => [b, c, 0, 2],
            _ => [a, b, c, 3],
        };
        number += 1;
    }
    table
};

/// Each row between `before` and `after`, with `separator` between its entries.
pub(crate) fn text<T: Lane>(rows: &Rows<T>, before: &str, separator: char, after: &str) -> String {
    let mut mark = [0; 4];
    let gap = separator.encode_utf8(&mut mark).len();
    let mut text = Vec::with_capacity(rows.len() * (4 * rows.width() + before.len() + after.len()));
    let mut line = vec![0; ROOM * rows.width()];
    for row in rows.iter() {
        text.extend_from_slice(before.as_bytes());
        let mut end = 0_usize;
        for entry in row {
            let value = entry.saturated();
            let Some(digits) = usize::try_from(value.unsigned_abs()).ok().and_then(|size| DIGITS.get(size))
            else {
                text.extend_from_slice(&line[..end]);
                write_long(entry, &mut text);
                line[..4].copy_from_slice(&mark);
                end = gap;
                continue;
            };
            let (room, sign) = (&mut line[end..][..ROOM], usize::from(value < 0));
            let length = sign + usize::from(digits[3] % 4);
            room[0] = b'-';
            room[sign..][..4].copy_from_slice(digits);
            room[length..][..4].copy_from_slice(&mark);
            end = end.wrapping_add(length).wrapping_add(gap);
        }
        text.extend_from_slice(&line[..end.saturating_sub(gap)]);
        text.extend_from_slice(after.as_bytes());
    }
    String::from_utf8(text).expect("whole characters were written")
}

fn write_long<T: Lane>(entry: &T, text: &mut Vec<u8>) {
    let value = entry.saturated();
    if matches!(value, i64::MIN | i64::MAX) {
        return text.extend_from_slice(entry.widen().to_string().as_bytes());
    }
    text.extend((value < 0).then_some(b'-'));
    let (start, mut rest) = (text.len(), value.unsigned_abs());
    while rest > 0 {
        text.push(b'0' + (rest % 10) as u8);
        rest /= 10;
    }
    text[start..].reverse();
}

#[cfg(test)]
mod tests {
    use exact::Integer;

    use super::*;

    #[test]
    fn entries_of_any_size_read_as_they_display() {
        let mut rng = fastrand::Rng::with_seed(1);
        for (width, separator) in [(0, ','), (1, ' '), (2, '·'), (7, '𝑥')] {
            let mut entry = |_| Integer::from(rng.i64(..) >> rng.u32(..64)) * Integer::from(rng.i64(-2..=2));
            let rows: Vec<Vec<Integer>> = (0..500).map(|_| (0..width).map(&mut entry).collect()).collect();
            let line = |row: &Vec<Integer>| {
                format!(
                    "⟨{}⟩\n",
                    Vec::from_iter(row.iter().map(Integer::to_string)).join(&separator.to_string())
                )
            };
            let found = text(&Rows::<Integer>::from_integers(width, &rows).unwrap(), "⟨", separator, "⟩\n");
            assert_eq!(found, rows.iter().map(line).collect::<String>());
        }
    }
}
