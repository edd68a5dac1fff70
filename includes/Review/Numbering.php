<?php

declare( strict_types = 1 );

namespace Rowferry\Review;

use Rowferry\Api\Internal\Numbered_Name;
use Rowferry\Api\Plan;
use Rowferry\Recipe\Recipe;
use Rowferry\Runtime\Input;
use Rowferry\Targets\Users\User_Finder;

/**
 * Numbers slugs and made-up usernames across batches.
 *
 * The counterpart of `numbering.ts`. A batch in which a row has an earlier batch's name is planned again, with a higher
 * number for that row.
 *
 * @internal
 */
final class Numbering {

	private const LOGIN = 'user_login';

	/** The row that has each `name`, the first that has `wanted` it, and the `highest` number of each stem. */
	private Disk_Map $names;

	public function __construct( Disk_Map $names ) {
		$this->names = $names;
	}

	/**
	 * Notes the usernames that the file gives, since a generated username must avoid even those of later rows.
	 */
	public function read_logins( Recipe $recipe ): void {
		$position = array_search( self::LOGIN, $recipe->settings->names(), true );
		if ( false === $position ) {
			return;
		}
		foreach ( $recipe->table->rows() as $row ) {
			$login = User_Finder::key( self::LOGIN, $recipe->read( $row )->texts( 'cells' )[ $position ] ?? '' );
			if ( '' !== $login ) {
				$this->names->set( 'name ' . Numbered_Name::digest( self::LOGIN, $login ), $row->number );
			}
		}
	}

	/**
	 * Plans a batch until no row of it has a name that is taken.
	 *
	 * @param array<Input>                      $rows As the recipe reads them.
	 * @param callable(list<Input>): list<Plan> $plan Plans rows.
	 * @return list<Plan>
	 */
	public function plan( array $rows, callable $plan ): array {
		$numbers = array();
		do {
			$with_number = static fn( Input $row ): Input => self::with_number( $row, $numbers[ $row->number( 'row' ) ] ?? 1 );
			$plans       = $plan( array_map( $with_number, array_values( $rows ) ) );
			$raised      = $this->raise( $plans );
			$numbers     = $raised + $numbers;
		} while ( array() !== $raised );

		return $plans;
	}

	/**
	 * The earlier row that wants the name on which a row is matched, if any.
	 */
	public function rival( Plan $plan ): ?int {
		$name = $plan->writes() ? $plan->numbered : null;

		return null !== $name && Numbered_Name::KEY === $name->kind ? $this->names->get( "wanted {$name->name}" ) : null;
	}

	public function enter( Plan $plan ): void {
		$name = $plan->writes() ? $plan->numbered : null;
		if ( null === $name ) {
			return;
		}
		$this->names->set( "name {$name->name}", $plan->row );
		if ( Numbered_Name::YIELDS !== $name->kind ) {
			return;
		}

		foreach ( array_unique( array( $name->stem, $name->name ) ) as $digest ) {
			if ( null === $this->names->get( "wanted {$digest}" ) ) {
				$this->names->set( "wanted {$digest}", $plan->row );
			}
		}
		if ( $name->number > 1 ) {
			$this->names->set( "highest {$name->stem}", $name->number );
		}
	}

	/**
	 * A row with the lowest number that its name may have.
	 */
	public static function with_number( Input $row, int $number ): Input {
		return 1 === $number ? $row : new Input( compact( 'number' ) + $row->jsonSerialize() );
	}

	/**
	 * Finds the rows whose names are taken. The planner has kept those of one batch apart.
	 *
	 * @param list<Plan> $plans A batch.
	 * @return array<int, int> The number to try next, by row.
	 */
	private function raise( array $plans ): array {
		$raised  = array();
		$highest = array();
		foreach ( $plans as $plan ) {
			$name = $plan->writes() ? $plan->numbered : null;
			if ( null === $name || Numbered_Name::YIELDS !== $name->kind ) {
				continue;
			}

			// Once one row moves up, the later ones with its stem follow, so that the numbers keep the file's order.
			$last     = $highest[ $name->stem ] ?? $this->names->get( "highest {$name->stem}" ) ?? 0;
			$follows  = isset( $highest[ $name->stem ] ) && $name->number <= $last;
			$is_taken = $follows || null !== $this->names->get( "name {$name->name}" );
			if ( $is_taken && $name->number < Numbered_Name::MAX_NUMBER ) {
				$raised[ $plan->row ]   = max( $last, $name->number ) + 1;
				$highest[ $name->stem ] = $raised[ $plan->row ];
			}
		}

		return $raised;
	}
}
