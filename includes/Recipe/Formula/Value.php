<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe\Formula;

use Rowferry\Runtime\Spaces;

/**
 * A cell or a literal on its way through a formula's steps.
 *
 * @internal
 */
final class Value {

	public const HTML = 'html';

	/** HTML that has lost its tags. */
	public const ENTITIES = 'entities';

	public string $text;

	/** Whose decimal mark its numbers have. A literal and a calculated number have a point. */
	public ?int $column;

	/** Null for plain text. */
	public ?string $markup;

	/** The exact number of which the text may be a rounding. */
	public ?Fraction $fraction = null;

	public function __construct( string $text, ?int $column = null, ?string $markup = null ) {
		$this->text   = $text;
		$this->column = $column;
		$this->markup = $markup;
	}

	/** @param string|null $markup By default it stays. */
	public function to( string $text, ?string $markup = null ): self {
		return new self( $text, $this->column, $markup ?? $this->markup );
	}

	public function is_blank(): bool {
		return '' === Spaces::trim( $this->text );
	}
}
