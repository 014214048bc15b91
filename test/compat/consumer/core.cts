import { type Seq, zip } from 'reiterate';
import { type AsyncSeq, from } from 'reiterate/async';

export const rows: Seq<[string]> = zip('ab');
export const later: AsyncSeq<[string]> = from(rows);
