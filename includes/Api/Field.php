<?php

declare( strict_types = 1 );

namespace Rowferry\Api;

use JsonSerializable;

/**
 * Describes a field. Mapping, validation, the review and the export's columns all follow from it.
 *
 * A field's value is always a string: the cell as Rowferry's own format writes it. The type says which strings are
 * valid, and how the browser turns other spellings into one.
 *
 * @phpstan-type Traits array{
 *     aliases?: list<string>, choices?: array<string, string>, synonyms?: array<string, list<string>>,
 *     max_length?: int, max_bytes?: int, key?: bool, read_only?: bool, secret?: bool, optional?: bool,
 *     required?: bool, types?: list<string>, needs?: string, help?: string, export_capability?: string,
 *     shared?: bool, marks?: string, rare?: bool, fills?: string, when_new?: string
 * }
 *
 * @since 0.1.0
 */
final class Field implements JsonSerializable {

	public const TEXT    = 'text';
	public const INTEGER = 'integer';
	public const NUMBER  = 'number';
	public const EMAIL   = 'email';
	public const BOOLEAN = 'boolean';
	public const DATE    = 'date';
	public const CHOICE  = 'choice';
	public const NAMES   = 'names';
	public const PATHS   = 'paths';
	public const META    = 'meta';

	/** The header in Rowferry's own format. Never translated. */
	public string $name;

	public string $label;

	public string $type;

	/** @var list<string> Other headers that mean this field. */
	public array $aliases;

	/** @var array<string, string> Labels by allowed value. */
	public array $choices;

	/** @var array<string, list<string>> Other words for a choice, by its value. */
	public array $synonyms;

	/** In characters; 0 for no limit. */
	public int $max_length;

	/** In bytes; 0 for no limit. */
	public int $max_bytes;

	/** Whether rows can be matched on it. */
	public bool $key;

	/** Whether a new record must have it. */
	public bool $required;

	/** Whether it is only exported. */
	public bool $read_only;

	/** Whether its value stays out of previews, messages and, unless asked for, exports. */
	public bool $secret;

	/** Whether an export leaves it out unless asked for. */
	public bool $optional;

	/** @var list<string> The target's types that have it; empty for all. */
	public array $types;

	/** For an option of an import: it is offered once a field whose name starts with this is mapped. */
	public string $needs;

	public string $help;

	/** The capability that exporting the field needs, beyond being able to edit the record. */
	public string $export_capability;

	/** @internal Whether several records may share one stored value, as posts with the same image share its alt text. */
	public bool $shared;

	/** @internal For a yes-or-no field that tells whether a secret field has a value: the name of that secret field. */
	public string $marks;

	/** @internal Whether few files have the field, so that the import page lists it last. */
	public bool $rare;

	/** @internal For an option of an import: the field that gets its value in a new record whose row gives none. */
	public string $fills;

	/** @internal What a new record gets if its row gives no value, in words for the import page. */
	public string $when_new;

	/** @phpstan-param Traits $traits */
	public function __construct( string $name, string $label, string $type = self::TEXT, array $traits = array() ) {
		$this->name       = $name;
		$this->label      = $label;
		$this->type       = $type;
		$this->aliases    = $traits['aliases'] ?? array();
		$this->choices    = $traits['choices'] ?? array();
		$this->synonyms   = $traits['synonyms'] ?? array();
		$this->max_length = $traits['max_length'] ?? 0;
		$this->max_bytes  = $traits['max_bytes'] ?? 0;
		$this->key        = $traits['key'] ?? false;
		$this->required   = $traits['required'] ?? false;
		$this->read_only  = $traits['read_only'] ?? false;
		$this->secret     = $traits['secret'] ?? false;
		$this->optional   = $traits['optional'] ?? $this->secret;
		$this->types      = $traits['types'] ?? array();
		$this->needs      = $traits['needs'] ?? '';
		$this->help       = $traits['help'] ?? '';
		$this->shared     = $traits['shared'] ?? false;
		$this->marks      = $traits['marks'] ?? '';
		$this->rare       = $traits['rare'] ?? false;
		$this->fills      = $traits['fills'] ?? '';
		$this->when_new   = $traits['when_new'] ?? '';

		$this->export_capability = $traits['export_capability'] ?? '';
	}

	public function may_export(): bool {
		return '' === $this->export_capability || current_user_can( $this->export_capability );
	}

	/**
	 * Whether it holds several names or paths, as terms and roles do.
	 *
	 * @since 0.2.0
	 */
	public function is_list(): bool {
		return self::NAMES === $this->type || self::PATHS === $this->type;
	}

	public function is_for( string $type ): bool {
		return array() === $this->types || in_array( $type, $this->types, true );
	}

	/** @return array<string, mixed> */
	public function jsonSerialize(): array {
		return array(
			'choices'  => self::pairs( $this->choices ),
			'synonyms' => (object) $this->synonyms,
		) + get_object_vars( $this );
	}

	/**
	 * Labels by value as a list, since JavaScript reorders numeric keys.
	 *
	 * @param array<string> $labels Labels by value.
	 * @return list<array{value: string, label: string}>
	 */
	public static function pairs( array $labels ): array {
		$pairs = array();
		foreach ( $labels as $value => $label ) {
			$pairs[] = array(
				'value' => (string) $value,
				'label' => $label,
			);
		}

		return $pairs;
	}
}
