/** Where a review keeps the rows that it has seen, outside the JavaScript heap. */
export interface PageStore {
	put: ( page: number, text: string ) => Promise< void >;
	get: ( page: number ) => Promise< string >;
	/** The page will not be asked for again. */
	drop?: ( page: number ) => void;
}

/** A browser moves large blobs to disk, and drops them with the tab. */
export function blobPageStore(): PageStore {
	const blobs: Blob[] = [];

	return {
		put: async ( page, text ) =>
			void ( blobs[ page ] = new Blob( [ text ] ) ),
		get: async ( page ) => blobs[ page ]?.text() ?? '[]',
		drop: ( page ) => void delete blobs[ page ],
	};
}
