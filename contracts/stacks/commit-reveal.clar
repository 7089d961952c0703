;; SPDX-License-Identifier: MIT
;; Rounds of commit and reveal, in Clarity 3. Anyone may open a round, and nobody administers one.
;; Deadlines count Bitcoin blocks, as a Stacks miner can make many blocks of its own at once.
;; The sender is the direct caller, so a contract that a user calls cannot take that user's place.

(define-constant ERR_BAD_PERIOD (err u100))
(define-constant ERR_NO_SUCH_ROUND (err u101))
(define-constant ERR_COMMITS_CLOSED (err u102))
(define-constant ERR_ALREADY_COMMITTED (err u103))
(define-constant ERR_BAD_LENGTH (err u104))
(define-constant ERR_REVEALS_NOT_OPEN (err u105))
(define-constant ERR_REVEALS_CLOSED (err u106))
(define-constant ERR_NO_COMMITMENT (err u107))
(define-constant ERR_MISMATCH (err u108))
(define-constant ERR_ALREADY_REVEALED (err u109))

(define-constant SELF (as-contract tx-sender))

;; About a year of blocks.
(define-constant MAX_PERIOD u52560)

(define-data-var round-count uint u0)

;; Each height is the first at which its phase is over.
(define-map rounds uint { commits-end: uint, reveals-end: uint })
(define-map commitments { round: uint, sender: principal } (buff 32))
(define-map secrets { round: uint, sender: principal } (string-utf8 256))

;; Opens a round and returns its number. Each period is from 1 to 52,560 blocks.
(define-public (open-round (commit-blocks uint) (reveal-blocks uint))
  (let ((round (var-get round-count)))
    (asserts! (and (is-period commit-blocks) (is-period reveal-blocks)) ERR_BAD_PERIOD)
    (map-insert rounds round {
      commits-end: (+ burn-block-height commit-blocks),
      reveals-end: (+ burn-block-height commit-blocks reveal-blocks),
    })
    (var-set round-count (+ round u1))
    (print { event: "opened", round: round })
    (ok round)))

;; Seals the caller's secret for a round, once.
(define-public (commit (round uint) (commitment (buff 32)))
  (let ((phases (unwrap! (map-get? rounds round) ERR_NO_SUCH_ROUND)))
    (asserts! (< burn-block-height (get commits-end phases)) ERR_COMMITS_CLOSED)
    (asserts! (is-eq (len commitment) u32) ERR_BAD_LENGTH)
    (asserts! (map-insert commitments { round: round, sender: contract-caller } commitment) ERR_ALREADY_COMMITTED)
    (print { event: "committed", round: round, sender: contract-caller, commitment: commitment })
    (ok true)))

;; Opens the caller's commitment, once nobody can commit any more. A refused reveal is public too.
(define-public (reveal (round uint) (secret (string-utf8 256)) (salt (buff 32)))
  (let (
      (phases (unwrap! (map-get? rounds round) ERR_NO_SUCH_ROUND))
      (entry { round: round, sender: contract-caller })
      (commitment (unwrap! (map-get? commitments entry) ERR_NO_COMMITMENT)))
    (asserts! (>= burn-block-height (get commits-end phases)) ERR_REVEALS_NOT_OPEN)
    (asserts! (< burn-block-height (get reveals-end phases)) ERR_REVEALS_CLOSED)
    (asserts! (is-eq commitment (compute-commitment round contract-caller secret salt)) ERR_MISMATCH)
    (asserts! (map-insert secrets entry secret) ERR_ALREADY_REVEALED)
    (print { event: "revealed", round: round, sender: contract-caller, secret: secret })
    (ok secret)))

(define-read-only (get-round (round uint))
  (map-get? rounds round))

(define-read-only (get-commitment (round uint) (sender principal))
  (map-get? commitments { round: round, sender: sender }))

;; The secret, or none until it is revealed.
(define-read-only (get-secret (round uint) (sender principal))
  (map-get? secrets { round: round, sender: sender }))

;; Private, as a read-only call would show the secret to the node that answers it.
(define-private (compute-commitment (round uint) (sender principal) (secret (string-utf8 256)) (salt (buff 32)))
  (sha256 (unwrap-panic (to-consensus-buff? {
    chain-id: chain-id,
    contract: SELF,
    round: round,
    sender: sender,
    secret: secret,
    salt: salt,
  }))))

(define-private (is-period (blocks uint))
  (and (> blocks u0) (<= blocks MAX_PERIOD)))
