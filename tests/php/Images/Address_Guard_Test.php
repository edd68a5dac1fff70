<?php
/**
 * Which URLs may be requested. Nothing here looks anything up or connects.
 *
 * @package Rowferry
 */

declare( strict_types = 1 );

namespace Rowferry\Tests\Images;

use PHPUnit\Framework\TestCase;
use Rowferry\Http\Address_Guard;
use Rowferry\Http\Download_Failure;

final class Address_Guard_Test extends TestCase {

	private static function verdict( $url, array $addresses, array $trusted = array() ) {
		try {
			return Address_Guard::addresses( $url, static fn() => $addresses, $trusted );
		} catch ( Download_Failure $failure ) {
			return $failure->reason;
		}
	}

	public function test_private_and_reserved_addresses_are_refused_as_hosts_and_among_public_records() {
		$reserved = '0.0.0.0 10.1.2.3 100.64.0.0 100.127.255.255 127.0.0.1 169.254.1.1 172.16.0.0 172.31.255.255 192.0.0.8 192.0.2.1 192.88.99.1 192.168.0.1 198.19.255.255 198.51.100.1 203.0.113.1 224.0.0.1 255.255.255.255'
			. ' :: ::1 ::ffff:10.0.0.1 ::10.0.0.1 64:ff9b::a00:1 64:ff9b:1::1 100::1 2001::1 2001:db8::1 2002:a00:1::1 3fff::1 5f00::1 fc00::1 fd12::1 fe80::1 fec0::1 ff02::1';
		foreach ( explode( ' ', $reserved ) as $address ) {
			$host = false === strpos( $address, ':' ) ? $address : "[{$address}]";
			$this->assertSame( 'image_refused', self::verdict( "http://{$host}/a.png", array( '93.184.216.34' ) ), $address );
			$this->assertSame( 'image_refused', self::verdict( 'https://example.com/a.png', array( '93.184.216.34', $address ) ), $address );
		}
	}

	public function test_the_neighbours_of_those_ranges_pass() {
		$public = explode( ' ', '9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 172.15.255.255 172.32.0.0 198.20.0.0 223.255.255.255 2001:200::1 2606:2800:220:1::1 64:ff9b::5db8:d822' );

		$this->assertSame( $public, self::verdict( 'https://example.com:443/a@b.png?c=//d', $public ) );
	}

	public function test_other_schemes_logins_and_disguised_addresses_are_refused() {
		$urls = array( 'ftp://example.com/a', 'file:///a.png', 'http://me:pw@example.com/', 'http://example.com\\@example.org/', 'http://2130706433/', 'http://0x7f.1/', 'http://0177.0.0.1/', 'http://127.1/', 'http://127.0.0.1./', 'http://%31.example.com/', 'http://[fe80::1%25a]/', "http://example.com/\n", 'http:///a' );
		foreach ( $urls as $url ) {
			$this->assertSame( 'image_refused', self::verdict( $url, array( '93.184.216.34' ) ), $url );
		}
	}

	public function test_a_host_without_a_usable_record_is_not_requested() {
		$this->assertSame( 'image_failed', self::verdict( 'https://example.com/', array() ) );
		$this->assertSame( 'image_refused', self::verdict( 'https://example.com/', array( 'example.org' ) ) );
	}

	public function test_trust_is_for_one_host_only() {
		$this->assertSame( array( '10.0.0.1' ), self::verdict( 'http://Media.example.com/', array( '10.0.0.1' ), array( 'media.example.com' ) ) );
		$this->assertSame( 'image_refused', self::verdict( 'http://a.media.example.com/', array( '10.0.0.1' ), array( 'media.example.com' ) ) );
	}
}
