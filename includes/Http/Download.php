<?php

declare( strict_types = 1 );

namespace Rowferry\Http;

use Rowferry\Cells\Image_Cell;
use Rowferry\Runtime\Temporary_Hooks;
use Rowferry\Runtime\Text;
use WP_Http;

/**
 * Fetches one URL into a file. It follows redirects itself, so that the guard sees each one.
 *
 * @internal
 */
final class Download {

	private const REDIRECTS = 5;

	private string $file;

	private int $max_bytes;

	private float $deadline;

	private function __construct( string $file, int $max_bytes, float $deadline ) {
		$this->file      = $file;
		$this->max_bytes = $max_bytes;
		$this->deadline  = $deadline;
	}

	/**
	 * Downloads. The caller removes the file, also after a failure.
	 *
	 * @throws Download_Failure When the URL gives no whole file within the limits.
	 */
	public static function to( string $file, string $url ): void {
		$download = new self( $file, Limits::bytes(), microtime( true ) + Limits::seconds() );
		for ( $redirects = 0; null !== $url; $redirects++ ) {
			if ( $redirects > self::REDIRECTS ) {
				$message = __( 'It redirects too often. Give the URL of the file itself.', 'rowferry' );
				throw new Download_Failure( Download_Failure::NOT_FETCHED, $message );
			}
			$url = $download->request( $url );
		}
	}

	/**
	 * @return string|null Where it redirects to.
	 * @throws Download_Failure When it fails.
	 */
	private function request( string $url ): ?string {
		$addresses = Address_Guard::addresses( $url, array( Hosts::class, 'resolve' ), Hosts::trusted() );
		$this->check( 0 );

		$pin = static function ( $curl ) use ( $url, $addresses ): void {
			// phpcs:ignore WordPress.WP.AlternativeFunctions.curl_curl_setopt -- A second look-up could give an address that was not checked.
			curl_setopt( $curl, CURLOPT_RESOLVE, self::pins( $url, $addresses[0] ) );
		};
		// Core's size limit goes on reading, and without cURL its time limit is for each read.
		$watch = function ( string $chunk, int $before ): void {
			$this->check( $before + strlen( $chunk ) );
		};

		// Core would refuse a trusted host's private address.
		$allow = static fn( $external, string $host ) => $external || in_array( $host, Hosts::trusted(), true );

		// Only without cURL, and before core drops the header that says whether the body is chunked.
		$headers = null;
		$note    = static function ( string $received ) use ( &$headers ): void {
			$headers = $received;
		};

		$args = array(
			'timeout'             => max( 1, $this->deadline - microtime( true ) ),
			'redirection'         => 0,
			'stream'              => true,
			'filename'            => $this->file,
			'limit_response_size' => $this->max_bytes + 1,
		);

		$response = ( new Temporary_Hooks() )
			->add( 'requests-fsockopen.after_request', $note )
			->add( 'http_request_host_is_external', $allow, 10, 2 )
			->add( 'http_api_curl', $pin )
			->add( 'requests-request.progress', $watch, 10, 2 )
			->around( static fn() => wp_safe_remote_get( $url, $args ) );

		if ( is_wp_error( $response ) ) {
			throw new Download_Failure( Download_Failure::NOT_FETCHED, Text::brief( $response->get_error_message(), 200 ) );
		}
		$status   = (int) wp_remote_retrieve_response_code( $response );
		$location = (array) wp_remote_retrieve_header( $response, 'location' );
		$location = (string) end( $location );
		if ( in_array( $status, array( 301, 302, 303, 307, 308 ), true ) && '' !== $location ) {
			return Image_Cell::url( WP_Http::make_absolute_url( $location, $url ) );
		}
		if ( 200 !== $status ) {
			/* translators: %d: An HTTP status, such as 404. */
			$message = __( 'Its server answered with the status %d. Check the URL in a browser.', 'rowferry' );
			throw new Download_Failure( Download_Failure::NOT_FETCHED, sprintf( $message, $status ) );
		}
		if ( null !== $headers ) {
			Raw_Body::decode( $this->file, $headers, $this->max_bytes + 1 );
		}
		clearstatcache( true, $this->file );
		$this->check_size( is_file( $this->file ) ? (int) filesize( $this->file ) : 0 );

		return null;
	}

	/** @return list<string> What ties a URL's host to one address, for cURL. */
	private static function pins( string $url, string $address ): array {
		$host = (string) wp_parse_url( $url, PHP_URL_HOST );
		$port = (int) ( wp_parse_url( $url, PHP_URL_PORT ) ?? ( 0 === strpos( $url, 'https:' ) ? 443 : 80 ) );

		return trim( $host, '[]' ) === $address ? array() : array( "{$host}:{$port}:{$address}" );
	}

	/** @throws Download_Failure When the download is too large, or has gone on for too long. */
	private function check( int $bytes ): void {
		$this->check_size( $bytes );
		if ( microtime( true ) > $this->deadline ) {
			$message = __( 'Its server is too slow. Import the row again later.', 'rowferry' );
			throw new Download_Failure( Download_Failure::NOT_FETCHED, $message );
		}
	}

	/** @throws Download_Failure When the file is too large. */
	private function check_size( int $bytes ): void {
		if ( $bytes > $this->max_bytes ) {
			/* translators: %s: A file size, such as 20 MB. */
			$message = __( 'It is larger than the %s allowed. Use a smaller copy.', 'rowferry' );
			throw new Download_Failure( Download_Failure::TOO_LARGE, sprintf( $message, (string) size_format( $this->max_bytes ) ) );
		}
	}
}
