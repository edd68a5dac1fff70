<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use JsonSerializable;
use Rowferry\Api\Internal\Merge_Settings;
use Rowferry\Runtime\Text;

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

	/**
	 * What a cell does to a list of terms or roles.
	 *
	 * @since 0.2.0
	 */
	public const REPLACE = 'replace';
	public const ADD     = 'add';
	public const REMOVE  = 'remove';

	/** @internal */
	public const LIST_MODES = array( self::REPLACE, self::ADD, self::REMOVE );

	public Target $target;

	public string $type;

	/** @var array<string, Field> The mapped fields by name, in the order of each row's cells. */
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

	/** @var list<string> Fields of paths whose column has no path at all, so that a name in it may stand for a term on any level. */
	public array $flat;

	/**
	 * `add` or `remove`, for each list whose cells do not replace it. A resolver or a store always gets the resulting list.
	 *
	 * @since 0.2.0
	 * @var array<string, string>
	 */
	public array $lists = array();

	/**
	 * `post` or `user`, for each custom field whose cells name one. A resolver or a store always gets the ID.
	 *
	 * @since 0.2.0
	 * @var array<string, string>
	 */
	public array $references = array();

	/**
	 * Whether a post's content is stored as blocks.
	 *
	 * @internal
	 */
	public bool $blocks = false;

	/**
	 * The fields that a formula fills. A blank in them is no cell that the user has emptied since an export.
	 *
	 * @internal
	 * @var list<string>
	 */
	public array $computed = array();

	/** @var array<string, string> Values of the target's options. */
	private array $options;

	/**
	 * @internal
	 *
	 * @param array<string, string> $options Already checked.
	 */
	public function __construct( Target $target, string $type, array $options ) {
		$this->target  = $target;
		$this->type    = $type;
		$this->options = $options;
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

	/** @return list<string> */
	public function names(): array {
		return array_column( $this->fields, 'name' );
	}

	/**
	 * The settings as a request or a stored job has them.
	 *
	 * @return array<string, mixed>
	 */
	public function jsonSerialize(): array {
		// Left out where they are empty, since WP-CLI knows a job to continue by a digest of its settings.
		$by_field = array(
			'lists'      => $this->lists,
			'references' => $this->references,
			'computed'   => $this->computed,
		);

		return array(
			'target'  => $this->target->name(),
			'type'    => $this->type,
			'fields'  => $this->names(),
			'match'   => $this->match,
			'mode'    => $this->mode,
			'blanks'  => $this->blanks_clear ? 'clear' : 'keep',
			'flat'    => $this->flat,
			'options' => (object) $this->options,
		) + $this->merge->chosen() + array_filter( $by_field + array( 'blocks' => $this->blocks ) );
	}
}
