const WINDOW_SECONDS = 30;

/** The rate of a run over its last half minute. */
export class RateMeter {
	private marks: { seconds: number; done: number }[] = [];

	/** Forgets earlier marks, for example after a pause. */
	restart( seconds: number, done: number ): void {
		this.marks = [ { seconds, done } ];
	}

	mark(
		seconds: number,
		done: number,
		total: number
	): { perSecond: number; secondsLeft: number } | undefined {
		this.marks.push( { seconds, done } );
		while (
			seconds - ( this.marks[ 1 ]?.seconds ?? seconds ) >
			WINDOW_SECONDS
		) {
			this.marks.shift();
		}

		const [ first = { seconds, done } ] = this.marks;
		const perSecond = ( done - first.done ) / ( seconds - first.seconds );

		return perSecond > 0 && perSecond < Infinity
			? { perSecond, secondsLeft: ( total - done ) / perSecond }
			: undefined;
	}
}
