import type { ApiError } from './error';

/** Lets the user pause or cancel a run between two requests, and tells them when it is waiting. */
export class Control {
	onWait?: ( cause: ApiError | null ) => void;

	private readonly aborter = new AbortController();
	private paused: Promise< void > | null = null;
	private wake = () => {};

	get cancelled(): boolean {
		return this.aborter.signal.aborted;
	}

	pause(): void {
		this.paused ??= new Promise( ( resolve ) => ( this.wake = resolve ) );
	}

	resume(): void {
		this.paused = null;
		this.wake();
	}

	cancel(): void {
		this.aborter.abort();
		this.resume();
	}

	/** Returns when the run may go on, and throws once it is cancelled. */
	async proceed(): Promise< void > {
		await this.paused;
		this.aborter.signal.throwIfAborted();
	}

	sleep( seconds: number ): Promise< void > {
		return new Promise( ( resolve ) => {
			const { signal } = this.aborter;
			const end = () => {
				clearTimeout( timer );
				signal.removeEventListener( 'abort', end );
				resolve();
			};
			const timer = setTimeout(
				end,
				signal.aborted ? 0 : seconds * 1000
			);

			signal.addEventListener( 'abort', end );
		} );
	}
}
