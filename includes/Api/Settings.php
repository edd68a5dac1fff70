<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use JsonSerializable;
use Rowferry\Api\Internal\Merge_Settings;
use Rowferry\Cells\Value_Check;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Text;
use Rowferry\Targets\Targets;

/**
 * What an import is to do.
 *
 * The settings of a dry run or a job. They are checked against the current user whenever they are read.
 *
 * @since 0.1.0
 */
final class Settings implements JsonSerializable {

	public const CREATE = 'create';
	public const UPDATE = 'update';
	public const UPSERT = 'upsert';

	private const MAX_FIELDS = 2000;

	public Target $target;

	public string $type;

	/**
	 * The mapped fields by name, in the order of each row's cells.
	 *
	 * @var array<string, Field>
	 */
	public array $fields = array();

	/** The field that rows are matched on, or an empty string. */
	public string $match;

	public string $mode;

	public bool $blanks_clear;

	/**
	 * How edits are told from the rest of the file.
	 *
	 * @internal
	 */
	public Merge_Settings $merge;

	/** Names one pass over a large file, whose batches can then share an index of the key. Otherwise empty. */
	public string $pass = '';

	/**
	 * Fields of paths whose column has no path at all, so that a name in it may stand for a term on any level.
	 *
	 * @var list<string>
	 */
	public array $flat;

	/**
	 * Values of the target's options.
	 *
	 * @var array<string, string>
	 */
	private array $options = array();

	private function __construct() {}

	/**
	 * Reads settings.
	 *
	 * @throws Refusal When they are incomplete, contradict each other or are not the current user's to choose.
	 */
	public static function from( Input $input, Targets $targets ): self {
		$settings               = new self();
		$settings->type         = $input->text( 'type' );
		$settings->target       = $targets->get( $input->text( 'target' ), $settings->type, 'import' );
		$settings->match        = $input->text( 'match', '' );
		$settings->mode         = $input->one_of( 'mode', array( self::CREATE, self::UPDATE, self::UPSERT ) );
		$settings->blanks_clear = 'clear' === $input->one_of( 'blanks', array( 'keep', 'clear' ) );
		$settings->flat         = $input->texts( 'flat' );
		$settings->merge        = Merge_Settings::from( $input );

		$settings->read_fields( $input->texts( 'fields' ) );
		$settings->read_options( $input->map( 'options' ) );
		$settings->check_match();

		return $settings;
	}

	public function option( string $name ): string {
		return $this->options[ $name ] ?? '';
	}

	/**
	 * What a message calls a field. A row may change one that has no column, as a private post loses its password.
	 *
	 * @internal
	 */
	public function label( string $field ): string {
		if ( isset( $this->fields[ $field ] ) ) {
			return Text::brief( $this->fields[ $field ]->label, 60 );
		}

		return array_column( $this->target->fields( $this->type )->all(), 'label', 'name' )[ $field ] ?? Text::brief( $field );
	}

	/**
	 * The names of the mapped fields.
	 *
	 * @return list<string>
	 */
	public function names(): array {
		return array_column( $this->fields, 'name' );
	}

	/**
	 * The settings as `from()` reads them.
	 *
	 * @return array<string, mixed>
	 */
	public function jsonSerialize(): array {
		return array(
			'target'  => $this->target->name(),
			'type'    => $this->type,
			'fields'  => $this->names(),
			'match'   => $this->match,
			'mode'    => $this->mode,
			'blanks'  => $this->blanks_clear ? 'clear' : 'keep',
			'flat'    => $this->flat,
			'options' => (object) $this->options,
		) + $this->merge->chosen();
	}

	/**
	 * Looks the mapped fields up.
	 *
	 * @param list<string> $names From the request.
	 */
	private function read_fields( array $names ): void {
		if ( array() === $names || count( $names ) > self::MAX_FIELDS ) {
			throw Refusal::invalid( __( 'Map at least one column, and at most 2,000.', 'rowferry' ) );
		}

		$fields = $this->target->fields( $this->type );
		foreach ( $names as $name ) {
			if ( isset( $this->fields[ $name ] ) ) {
				/* translators: %s: The name of a field. */
				throw Refusal::invalid( sprintf( __( 'Two columns are mapped to “%s”. Leave one out.', 'rowferry' ), $name ) );
			}
			$this->fields[ $name ] = $fields->get( $name );
		}
	}

	/**
	 * Keeps the options that the target offers this user.
	 *
	 * @param array<string, string> $values From the request.
	 */
	private function read_options( array $values ): void {
		$offered = array_column( $this->target->options(), null, 'name' );
		foreach ( $values as $name => $value ) {
			if ( ! isset( $offered[ $name ] ) ) {
				/* translators: %s: The name of an option. */
				throw Refusal::forbidden( sprintf( __( 'The option “%s” does not exist here, or you are not allowed to use it.', 'rowferry' ), $name ) );
			}
			$problem = Value_Check::of_type( $offered[ $name ], $value );
			if ( null !== $problem ) {
				throw Refusal::invalid( $offered[ $name ]->label . ': ' . $problem->message );
			}
			$this->options[ $name ] = $value;
		}
	}

	private function check_match(): void {
		if ( '' === $this->match && self::CREATE !== $this->mode ) {
			throw Refusal::invalid( __( 'To update records, choose a field to match rows on.', 'rowferry' ) );
		}
		if ( '' !== $this->match && ! ( $this->fields[ $this->match ]->key ?? false ) ) {
			/* translators: %s: The name of a field. */
			throw Refusal::invalid( sprintf( __( 'Rows cannot be matched on “%s”: it is not mapped, or does not identify a record.', 'rowferry' ), $this->match ) );
		}
	}
}
