// A copy of the chosen file, for after a reload. Nothing deletes from IndexedDB when a tab closes, so the copy is
// encrypted with a key that only the tab has. Whatever fails here, the user is merely asked for the file again.
import { randomToken } from '../../../values/random-token';
import { listOf, number, shape, text } from '../../../values/shapes';
import { readItem, writeItem } from './tab-storage';

// It is encrypted in one piece, in memory.
const MAX_BYTES = 50e6;
const LIFETIME_MS = 2 * 60 * 60 * 1000;

const DATABASE = 'rowferry';
const STORE = 'files';
const ITEM = 'file';

/** What the tab knows of its copy. */
interface Ticket {
	/** With `token`, the copy's key in the store, which is thus ordered by age. */
	time: number;
	token: string;
	hash: string;
	secret: number[];
}

const isTicket = shape( {
	time: number,
	token: text,
	hash: text,
	secret: listOf( number ),
} );

// Each key encrypts a single file, so the initial vector need not vary.
const CIPHER = { name: 'AES-GCM', iv: new Uint8Array( 12 ) };

export async function keepCopy( file: File, hash: string ): Promise< void > {
	if ( readTicket()?.hash === hash ) {
		return;
	}
	dropCopy();

	const ticket: Ticket = {
		time: Date.now(),
		token: randomToken(),
		hash,
		secret: [ ...crypto.getRandomValues( new Uint8Array( 32 ) ) ],
	};

	if ( file.size > MAX_BYTES || ! writeItem( ITEM, ticket ) ) {
		return;
	}
	try {
		// A site without HTTPS has no `crypto.subtle`.
		const sealed = await crypto.subtle.encrypt(
			CIPHER,
			await keyOf( ticket ),
			await file.arrayBuffer()
		);

		await inStore( ( store ) => store.put( sealed, idOf( ticket ) ) );
		setTimeout( dropExpiredCopies, LIFETIME_MS );
		// The import may have ended meanwhile.
		if ( readTicket()?.token !== ticket.token ) {
			await inStore( ( store ) => store.delete( idOf( ticket ) ) );
		}
	} catch {}
}

/** The copy of the file with this hash, and when it was made. */
export async function readCopy(
	name: string,
	hash: string
): Promise< { file: File; time: number } | undefined > {
	const ticket = readTicket();

	if ( ticket?.hash !== hash ) {
		return undefined;
	}
	try {
		await dropExpiredCopies();

		const bytes = await crypto.subtle.decrypt(
			CIPHER,
			await keyOf( ticket ),
			await inStore( ( store ) => store.get( idOf( ticket ) ) )
		);

		setTimeout( dropExpiredCopies, ticket.time + LIFETIME_MS - Date.now() );
		return { file: new File( [ bytes ], name ), time: ticket.time };
	} catch {
		return undefined;
	}
}

export function dropCopy(): void {
	const ticket = readTicket();

	if ( ticket ) {
		writeItem( ITEM, undefined );
		inStore( ( store ) => store.delete( idOf( ticket ) ) ).catch(
			() => undefined
		);
	}
}

/** Those of all tabs, also of closed ones. */
export async function dropExpiredCopies(): Promise< void > {
	const newest = [ Date.now() - LIFETIME_MS + 1 ];

	await inStore( ( store ) =>
		store.delete( IDBKeyRange.upperBound( newest ) )
	).catch( () => undefined );
}

function readTicket(): Ticket | undefined {
	const ticket = readItem( ITEM );

	return isTicket( ticket ) ? ( ticket as Ticket ) : undefined;
}

function idOf( { time, token }: Ticket ): IDBValidKey {
	return [ time, token ];
}

function keyOf( { secret }: Ticket ): Promise< CryptoKey > {
	const bytes = new Uint8Array( secret );

	return crypto.subtle.importKey( 'raw', bytes, CIPHER.name, false, [
		'encrypt',
		'decrypt',
	] );
}

function inStore< Result >(
	ask: ( store: IDBObjectStore ) => IDBRequest< Result >
): Promise< Result > {
	return openDatabase().then( ( database ) =>
		new Promise< Result >( ( resolve, reject ) => {
			const transaction = database.transaction( STORE, 'readwrite' );
			const request = ask( transaction.objectStore( STORE ) );

			transaction.oncomplete = () => resolve( request.result );
			transaction.onabort = () => reject( transaction.error );
		} ).finally( () => database.close() )
	);
}

function openDatabase(): Promise< IDBDatabase > {
	return new Promise( ( resolve, reject ) => {
		const request = window.indexedDB.open( DATABASE );

		request.onupgradeneeded = () =>
			request.result.createObjectStore( STORE );
		request.onsuccess = () => resolve( request.result );
		request.onerror = () => reject( request.error );
	} );
}
