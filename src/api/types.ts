// The types of the REST API come from its schemas. This file adds the stricter forms that our own code keeps to.
import type * as Api from './types.generated';

export * from './types.generated';

export type Purpose = 'import' | 'export';

/** How edits are told from the rest of a file. The server has a default for each setting. */
export type MergeSettings = Pick<
	Api.WriteSettings,
	'stamps' | 'conflicts' | 'reformatted'
>;

type RareSettings = MergeSettings &
	Pick< Api.RequestSettings, 'lists' | 'references' | 'blocks' | 'computed' >;

/** Our clients leave only the rarely used settings to the server's defaults. */
export type Settings = RareSettings &
	Required< Omit< Api.RequestSettings, keyof RareSettings > >;

export type BatchRow = Omit< Api.RequestRow, 'problems' > & {
	problems?: Api.Problem[];
};

export type Format = Required< Api.RequestFormat >;

export type ForecastOptions = Pick<
	Api.Routes[ 'GET /jobs/{id}/undo' ][ 'args' ],
	'all'
> & { insist: boolean };
