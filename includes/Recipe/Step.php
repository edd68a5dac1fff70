<?php

declare( strict_types = 1 );

namespace Rowferry\Recipe;

use Rowferry\Api\Field;
use Rowferry\Api\Problem;
use Rowferry\Api\Refusal;
use Rowferry\Formats\Csv\Line;
use Rowferry\Recipe\Values\Choices;
use Rowferry\Recipe\Values\Dates;
use Rowferry\Recipe\Values\Lists;
use Rowferry\Recipe\Values\Numbers;
use Rowferry\Recipe\Values\Php_Array;
use Rowferry\Recipe\Values\Words;
use Rowferry\Runtime\Input;
use Rowferry\Runtime\Spaces;
use UnexpectedValueException;

/**
 * How one cell of a batch's row is made, as in `recipe/check-row.ts` and `recipe/convert-cell.ts`: replacements, the
 * value table, the default, the formula guard, rules, another tool's convention, and last the field's type.
 *
 * A cell that cannot be read stays as it is. The planner refuses it, unless the record holds just that text.
 *
 * @internal
 */
final class Step {

	/** Only the outline: which characters an address may hold is for the planner to say. */
	private const EMAIL = '/^[^\s@]++@[^\s@.]++(?:\.[^\s@.]++)++$/uD';

	public Field $field;

	public string $header;

	/** What a custom field is stored as, if not as the cell's text. */
	public ?string $stored_as;

	/** The type of field as which the cells are read. */
	public string $type;

	public ?string $date_order;

	public ?string $decimal;

	public string $separator;

	/** What the cells are written in: `html`, `text` or `markdown`. */
	public ?string $content;

	/** Whether a template has `null` for the field's reading, which a survey that found none does not mean. */
	private bool $refuses_ambiguous;

	private ?Rules $rules;

	/** @var list<Input> Each with its `from`, `to` and `within`. */
	private array $replacements;

	private ?Value_Table $values;

	private bool $has_own_separator;

	private ?string $default;

	private ?string $convention;

	private bool $unescape;

	private Dates $dates;

	private Choices $choices;

	private function __construct() {}

	/**
	 * @param Input $column As a template has it.
	 * @throws Refusal When the server cannot check the column's pattern, or its value table or type cannot be used.
	 */
	public static function of( Field $field, string $header, Input $column, bool $unescape ): self {
		$optional = static fn( string $key ): ?string => $column->has( $key ) ? $column->text( $key ) : null;

		$step               = new self();
		$step->field        = $field;
		$step->header       = $header;
		$step->replacements = $column->groups( 'replacements' );
		$step->default      = $optional( 'default' );
		$step->unescape     = $unescape;
		$step->rules        = $column->has( 'rules' ) ? Rules::of( $column->group( 'rules' ), $header ) : null;
		$step->convention   = $optional( 'convention' );
		$step->date_order   = $optional( 'dateOrder' );
		$step->decimal      = $optional( 'decimal' );
		$step->separator    = $column->text( 'separator', '|' );
		$step->content      = $optional( 'content' );
		$step->dates        = new Dates( get_locale() );
		$step->choices      = new Choices( $field );

		$step->values            = $column->has( 'values' ) ? Value_Table::of( $column->map( 'values' ), $header ) : null;
		$step->has_own_separator = $column->has( 'separator' );
		$step->stored_as         = Typed_Cell::type_for( $field, $optional( 'as' ) );
		$step->type              = Typed_Cell::READ_LIKE[ $step->stored_as ?? '' ] ?? $field->type;

		$key                     = Field::DATE === $step->type ? 'dateOrder' : 'decimal';
		$step->refuses_ambiguous = array_key_exists( $key, $column->jsonSerialize() ) && ! $column->has( $key );

		return $step;
	}

	public function has_lists(): bool {
		return Field::NAMES === $this->type || Field::PATHS === $this->type;
	}

	public function has_numbers(): bool {
		$has_range = null !== $this->rules && $this->rules->has_range();

		return $has_range || Field::INTEGER === $this->type || Field::NUMBER === $this->type;
	}

	public function replace( string $cell ): string {
		foreach ( $this->replacements as $replacement ) {
			$from = $replacement->text( 'from' );
			if ( $replacement->flag( 'within' ) && '' !== $from ) {
				$cell = str_replace( $from, $replacement->text( 'to' ), $cell );
			} elseif ( Spaces::trim( $cell ) === Spaces::trim( $from ) ) {
				$cell = $replacement->text( 'to' );
			}
		}

		return $cell;
	}

	/**
	 * A cell as its field and any formula get it: after the column's value table, and with its default where it is blank.
	 *
	 * @param string|null $output That of the formula which reads the cell. For a list, the table goes name by name.
	 */
	public function shape( string $cell, ?string $output = null ): string {
		if ( null !== $this->values ) {
			$cell = $this->translate( $this->values, $cell, $output ) ?? $cell;
		}

		return null !== $this->default && '' === Spaces::trim( $cell ) ? $this->default : $cell;
	}

	/**
	 * The step for what a formula has written, which is in our own format, whatever the file's numbers and lists look like.
	 *
	 * @param bool $has_point Whether it has a calculated number.
	 */
	public function for_own_format( bool $has_point ): self {
		$step            = clone $this;
		$step->separator = '|';
		if ( $has_point ) {
			$step->decimal           = '.';
			$step->refuses_ambiguous = false;
		}

		return $step;
	}

	/**
	 * Respells a cell in Rowferry's own format.
	 *
	 * @param list<Problem> $problems Gains the cell's error or warning.
	 * @return string|null Null after an error.
	 */
	public function read( string $cell, array &$problems ): ?string {
		$cell   = $this->shape( $this->replace( $cell ) );
		$plain  = $this->unescape ? Line::unguard( $cell ) : $cell;
		$breach = null === $this->rules ? null : $this->rules->breach( $plain, $this->decimal );
		if ( null !== $breach ) {
			$problems[] = Findings::problem( $this->field, $cell, ...$breach );

			return null;
		}

		try {
			$value = $this->convert( null === $this->convention ? $plain : Conventions::apply( $this->convention, $plain ) );
		} catch ( UnexpectedValueException $error ) {
			$zone       = Field::DATE === $this->type ? $this->dates->unknown_zone( $plain, $this->date_order ) : '';
			$problems[] = Findings::problem( $this->field, $cell, $error->getMessage(), (string) $this->date_order, $zone );

			return null;
		}
		if ( strlen( $cell ) < 30 && ! $this->field->secret && Numbers::looks_rounded( $cell ) ) {
			$problems[] = Findings::problem( $this->field, $cell, 'rounded' );
		}

		return $value;
	}

	private function translate( Value_Table $values, string $cell, ?string $output ): ?string {
		$type = $this->has_lists() ? $this->type : $output;
		if ( Field::NAMES !== $type && Field::PATHS !== $type ) {
			return $values->translate( $cell );
		}
		// No survey looks for the separator of a column that a formula reads, so the cell itself has to show it.
		$is_known  = null === $output || $this->has_own_separator;
		$separator = $is_known ? $this->separator : Lists::separators_in( $cell )[0] ?? '|';

		return $values->translate_list( $cell, $separator, Field::PATHS === $type );
	}

	/** @throws UnexpectedValueException With a problem's code, where the planner could not name the cause. */
	private function convert( string $cell ): string {
		if ( 'text' === $this->content ) {
			return Content::of_plain_text( $cell, $this->field->name );
		}
		$type = $this->type;
		if ( ( Field::META === $type || 'list' === $this->stored_as ) && Php_Array::looks_serialised( $cell ) ) {
			return 'json:' . Php_Array::to_json( $cell );
		}
		if ( Field::TEXT === $type || Field::META === $type ) {
			return $cell;
		}

		$trimmed = Spaces::trim( $cell );
		if ( '' === $trimmed || ( Field::DATE === $type && Dates::is_none( $trimmed ) ) ) {
			return '';
		}
		if ( $this->refuses_ambiguous && $this->is_ambiguous( $trimmed ) ) {
			throw new UnexpectedValueException( 'ambiguous_cell' );
		}
		if ( null !== $this->stored_as ) {
			return Typed_Cell::convert( $trimmed, $this, $this->dates );
		}
		switch ( $type ) {
			case Field::INTEGER:
				return Numbers::read_integer( $trimmed, $this->decimal ) ?? $trimmed;
			case Field::NUMBER:
				return Numbers::read( $trimmed, $this->decimal ) ?? $trimmed;
			case Field::BOOLEAN:
				return Words::boolean( $trimmed ) ?? $trimmed;
			case Field::CHOICE:
				return $this->choices->read( $trimmed ) ?? $trimmed;
			case Field::NAMES:
			case Field::PATHS:
				return Lists::to_own( $cell, $this->separator );
			case Field::DATE:
				$date = $this->dates->read( $trimmed, $this->date_order );
				if ( null === $date ) {
					throw new UnexpectedValueException( 'invalid_date' );
				}

				return $date;
			default:
				if ( Field::EMAIL === $type && 1 !== preg_match( self::EMAIL, $trimmed ) ) {
					throw new UnexpectedValueException( 'invalid_email' );
				}

				return $trimmed;
		}
	}

	/** Whether a cell can be read only once an order or a decimal mark is given, as 5/3/2024 and 1.234. */
	private function is_ambiguous( string $cell ): bool {
		if ( Field::DATE === $this->type ) {
			return null === $this->dates->read( $cell, null ) && null !== $this->dates->read( $cell, 'dmy' );
		}

		return Field::NUMBER === $this->type && null === Numbers::read( $cell, null ) && null !== Numbers::read( $cell, '.' );
	}
}
