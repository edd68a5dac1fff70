<?php
/**
 * Imports that follow a review.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Support;

trait Reviews {

	/**
	 * The rows of a table as a client sends them after a review: each that writes with what to expect of it.
	 */
	protected static function reviewed_rows( array $table, Results $review ) {
		$rows = self::rows( $table );
		foreach ( $review->all as $index => $plan ) {
			if ( isset( $plan['expect'] ) ) {
				$rows[ $index ]['expect'] = $plan['expect'];
				continue;
			}
			$rows[ $index ] = array(
				'row'       => $plan['row'],
				'problems'  => $plan['problems'] ?? array(),
				'unchanged' => 'unchanged' === $plan['outcome'],
			);
		}

		return $rows;
	}

	/**
	 * Reviews a table, lets something happen on the site, and then imports what was reviewed, a row at a time.
	 */
	protected function review_and_import( array $table, array $settings = array(), ?callable $meanwhile = null ): Results {
		$rows = self::reviewed_rows( $table, $this->plan( $table, $settings ) );
		if ( null !== $meanwhile ) {
			$meanwhile();
		}

		$job     = $this->start( $table, $settings );
		$results = array();
		foreach ( $rows as $row ) {
			$results[] = $this->send( $job, array( $row ) )->all[0];
		}
		$this->call( 'POST', "/jobs/{$job}/end" );

		return new Results( $results, $job );
	}
}
