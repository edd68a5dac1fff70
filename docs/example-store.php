<?php
/**
 * Plugin Name: Rowferry example store
 * Description: Gives posts, users, terms and comments a shelf mark, which lives in a table of its own.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

// phpcs:disable WordPress.DB.PreparedSQL -- Only the table's name and integers are put into the queries.
// phpcs:disable PHPCompatibility.FunctionDeclarations.NewClosure -- The sniff overlooks the class inside the closure.

use Rowferry\Api\Field;
use Rowferry\Api\Plan;
use Rowferry\Api\Store;

// A must-use plugin has no activation hook.
add_action(
	'init',
	static function (): void {
		global $wpdb;

		if ( false === get_option( 'example_shelves_installed' ) ) {
			$wpdb->query(
				"CREATE TABLE IF NOT EXISTS {$wpdb->prefix}example_shelves (
					kind varchar(10) NOT NULL,
					record_id bigint unsigned NOT NULL,
					shelf varchar(20) NOT NULL,
					PRIMARY KEY (kind, record_id)
				) {$wpdb->get_charset_collate()}"
			);
			update_option( 'example_shelves_installed', 1 );
		}
	}
);

// The class is declared inside the filter, because Rowferry's interface does not exist while Rowferry is inactive.
add_filter(
	'rowferry_stores',
	static function ( array $stores, string $kind ): array {
		$stores[] = new class( $kind ) implements Store {

			private string $kind;

			private string $table;

			public function __construct( string $kind ) {
				$this->kind  = $kind;
				$this->table = $GLOBALS['wpdb']->prefix . 'example_shelves';
			}

			public function name(): string {
				return 'shelves';
			}

			public function fields(): array {
				return array( new Field( 'shelf', 'Shelf mark', Field::TEXT, array( 'aliases' => array( 'Regal' ) ) ) );
			}

			public function tables(): array {
				return array( $this->table );
			}

			public function read( array $records, ?array $fields ): array {
				global $wpdb;

				$ids = implode( ',', array_keys( $records ) );
				$this->query( "SELECT record_id, shelf FROM {$this->table} WHERE kind = %s AND record_id IN ({$ids})", $this->kind );

				$cells = array();
				foreach ( $wpdb->last_result as $row ) {
					$cells[ (int) $row->record_id ] = array( 'shelf' => $row->shelf );
				}

				return $cells;
			}

			// "b 12" is stored as "B-12", so a record that has "B-12" is unchanged.
			public function check( array $plans ): void {
				foreach ( $plans as $plan ) {
					$cell = $plan->values['shelf'];
					if ( 1 === preg_match( '/^\s*([a-z])[ -]?(\d{1,9})\s*$/i', $cell, $parts ) ) {
						$plan->values['shelf'] = strtoupper( $parts[1] ) . '-' . $parts[2];
					} elseif ( '' !== $cell ) {
						$plan->fail( 'invalid_shelf', 'shelf', '“%s” is not a shelf mark like B-12.', $cell );
					}
				}
			}

			// Here the stored text is the cell. A store that shows a name for an ID would give the ID.
			public function snapshot( array $records, array $fields ): array {
				return $this->read( $records, $fields );
			}

			// $plan->values and $snapshot hold only the fields that the row changes. With one field, that is always "shelf".
			// A store with several must test for each with array_key_exists(), here, in restore() and in check().
			public function write( int $id, Plan $plan, array $others ): void {
				$shelf = $plan->values['shelf'];
				$this->restore( $id, array( 'shelf' => '' === $shelf ? null : $shelf ) );
			}

			public function restore( int $id, array $snapshot ): void {
				if ( null === $snapshot['shelf'] ) {
					$this->delete( array( $id ) );
				} else {
					$sql = "REPLACE INTO {$this->table} (kind, record_id, shelf) VALUES (%s, %d, %s)";
					$this->query( $sql, $this->kind, $id, $snapshot['shelf'] );
				}
			}

			public function delete( array $ids ): void {
				$this->query( "DELETE FROM {$this->table} WHERE kind = %s AND record_id IN (" . implode( ',', $ids ) . ')', $this->kind );
			}

			// Nothing is deferred here.
			public function flush( array $ids ): void {}

			// wpdb only returns false, and a store must throw when it cannot do its work.
			private function query( string $sql, ...$values ): void {
				global $wpdb;

				if ( false === $wpdb->query( $wpdb->prepare( $sql, $values ) ) ) {
					throw new RuntimeException( esc_html( $wpdb->last_error ) );
				}
			}
		};

		return $stores;
	},
	10,
	2
);
