<?php
/**
 * Gets the summary of a review.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Summary;

trait Summaries {

	/**
	 * Plans a table, counts its effects as a client does, and gives the sentences.
	 */
	protected function sentences( array $table, array $settings = array(), array $left_out = array() ) {
		$counts = array();
		foreach ( $this->plan( $table, $settings )->all as $plan ) {
			foreach ( $plan['effects'] ?? array() as $effect => $name ) {
				$counts[ $effect ] ??= array( 'effect' => $effect, 'rows' => 0, 'names' => array() );
				++$counts[ $effect ]['rows'];
				if ( '' !== $name ) {
					$counts[ $effect ]['names'][] = $name;
				}
			}
		}
		$request = array( 'settings' => self::settings( $table, $settings ), 'effects' => array_values( $counts ), 'left_out' => $left_out );

		return $this->call( 'POST', '/summary', $request )['summary'];
	}

	/**
	 * The summary as the commands print it.
	 */
	protected function summary( array $table, array $settings = array(), array $left_out = array() ) {
		return array_column( $this->sentences( $table, $settings, $left_out ), 'line' );
	}
}
