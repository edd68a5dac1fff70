<?php
/**
 * Plugin Name: Rowferry example
 * Description: Gives posts a price, tidies and checks each row, and keeps a log of imports.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

use Rowferry\Api\Field;

// A column headed "Price" or "Preis" now maps by itself, and "3,50" is stored as 3.50.
add_filter(
	'rowferry_fields',
	static function ( array $fields, string $kind ): array {
		if ( 'post' === $kind ) {
			$fields[] = new Field( 'meta:price', 'Price', Field::NUMBER, array( 'aliases' => array( 'Preis' ) ) );
		}

		return $fields;
	},
	10,
	2
);

// This runs for the review too, so it must not write anything.
add_filter(
	'rowferry_row',
	static function ( $cells, string $target ) {
		if ( is_wp_error( $cells ) || 'posts' !== $target ) {
			return $cells;
		}
		if ( (float) ( $cells['meta:price'] ?? 0 ) < 0 ) {
			return new WP_Error( 'negative_price', 'A price cannot be negative.', array( 'field' => 'meta:price' ) );
		}

		return array( 'post_title' => ucfirst( $cells['post_title'] ?? '' ) ) + $cells;
	},
	10,
	2
);

add_action(
	'rowferry_batch_applied',
	static function ( int $job, array $results ): void {
		update_option( 'example_last_batch', array_column( $results, 'outcome' ), false );
	},
	10,
	2
);

add_action(
	'rowferry_job_ended',
	static function ( int $job, string $state, array $counts ): void {
		update_option( 'example_last_job', "{$state}: {$counts['create']} created", false );
	},
	10,
	3
);
