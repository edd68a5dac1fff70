<?php
/**
 * What to export.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Export;

use Rowferry\Fields\Field;
use Rowferry\Input;
use Rowferry\Refusal;
use Rowferry\Targets\Meta\Meta_Keys;
use Rowferry\Targets\Target;
use Rowferry\Targets\Targets;
use Rowferry\Targets\Users\User_Passwords;
use Rowferry\Text;

/**
 * Records and columns, checked against the current user.
 */
final class Selection {

	public Target $target;

	public string $type;

	/**
	 * The columns, in order.
	 *
	 * @var list<Field>
	 */
	public array $fields;

	/**
	 * The only records to export; null for all of the type.
	 *
	 * @var list<string>|null
	 */
	public ?array $ids = null;

	private function __construct() {}

	/**
	 * Reads `target`, `type`, and optionally `fields` and `ids`.
	 *
	 * @throws Refusal When one of them is wrong, or not the current user's to export.
	 */
	public static function from( Input $input, Targets $targets ): self {
		$selection         = new self();
		$selection->type   = $input->text( 'type' );
		$selection->target = $targets->get( $input->text( 'target' ), $selection->type, 'export' );
		$selection->fields = $input->has( 'fields' )
			? array_map( array( $selection->target->fields( $selection->type ), 'get' ), array_values( array_unique( $input->texts( 'fields' ) ) ) )
			: array_values( array_filter( self::offered( $selection->target, $selection->type ), static fn( Field $field ): bool => ! $field->optional ) );

		if ( array() === $selection->fields ) {
			throw Refusal::invalid( __( 'Choose at least one column.', 'rowferry' ) );
		}
		foreach ( $selection->fields as $field ) {
			if ( $field->secret && ! self::may_read( $field ) ) {
				throw Refusal::forbidden( __( 'WordPress keeps only a hash of each password, and only an administrator can export that.', 'rowferry' ) );
			}
			if ( ! self::may_read( $field ) ) {
				/* translators: %s: The key of a custom field. */
				throw Refusal::forbidden( sprintf( __( '“%s” is a protected custom field, which only an administrator can export.', 'rowferry' ), $field->label ) );
			}
		}
		if ( $input->has( 'ids' ) ) {
			// An ID that is not a number starts with its type, as that of a custom table's row does.
			$start          = rawurlencode( $selection->type ) . '/';
			$selection->ids = array_values( array_filter( $input->texts( 'ids' ), static fn( string $id ): bool => Text::is_id( $id ) || 0 === strpos( $id, $start ) ) );
		}

		return $selection;
	}

	/**
	 * The columns that the current user can choose from: a type's fields, then the custom fields in use.
	 *
	 * @return list<Field>
	 */
	public static function offered( Target $target, string $type ): array {
		$fields  = $target->fields( $type );
		$offered = array_filter( $fields->all(), static fn( Field $field ): bool => $field->is_for( $type ) );
		if ( null !== $fields->meta ) {
			$keys = array_filter( $target->reader()->meta_keys( $type ), array( $fields->meta, 'is_allowed' ) );
			$keys = array_filter( $keys, array( $fields->meta, 'is_listed' ) );
			sort( $keys, SORT_STRING );
			foreach ( $keys as $key ) {
				$offered[] = $fields->get( Meta_Keys::PREFIX . $key );
			}
		}

		return array_values( array_filter( $offered, array( self::class, 'may_read' ) ) );
	}

	/**
	 * The names of the columns' fields.
	 *
	 * @return list<string>
	 */
	public function names(): array {
		return array_column( $this->fields, 'name' );
	}

	/**
	 * A custom field is optional when it is protected. A user's plain password can only be written.
	 */
	private static function may_read( Field $field ): bool {
		if ( $field->secret && User_Passwords::among( array( $field->name ) ) ) {
			return User_Passwords::HASH === $field->name && current_user_can( 'manage_options' );
		}

		return Field::META !== $field->type || ! $field->optional || current_user_can( 'manage_options' );
	}
}
